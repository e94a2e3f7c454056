import type { Bundle } from "../problem/blocks.js";
import type { Runs } from "../problem/runs.js";
import type { Product } from "./product.js";

/**
 * What each sending bundle brings through the kernel to each run that it faces. The sums of the cells and those of
 * the receivers both follow from that, so a sweep reads the kernel twice and not three times.
 */
export class Arrivals {
  readonly #senders: readonly Bundle[];
  readonly #receivers: Runs;
  /** Block by block. Absent if they would take more room than the kernel. */
  readonly #values?: Float64Array;
  #filled = 0;
  #of?: { readonly sent: Float64Array; readonly kernel: Float64Array };

  constructor(senders: readonly Bundle[], receivers: Runs, room: number) {
    [this.#senders, this.#receivers] = [senders, receivers];
    let count = 0;
    for (const { blocks } of senders) {
      for (const { facing } of blocks) count += receivers.first[facing + 1] - receivers.first[facing];
    }
    if (count <= room) this.#values = new Float64Array(count);
  }

  /** `keep` must then be called for each sending bundle in turn. */
  begin(sent: Float64Array, kernel: Float64Array): void {
    [this.#of, this.#filled] = [{ sent, kernel }, 0];
  }

  keep({ blocks }: Bundle, bySite: Float64Array): void {
    const [values, { first, site }] = [this.#values, this.#receivers];
    if (!values) return;
    let at = this.#filled;
    for (const { facing } of blocks) {
      for (let run = first[facing]; run < first[facing + 1]; run++) values[at++] = bySite[site[run]];
    }
    this.#filled = at;
  }

  /** What each receiving run gets over all its cells, if the senders and the kernel are still those that were kept. */
  received(sent: Float64Array, { cell: factors, kernel }: Product): Float64Array | undefined {
    const [values, of, { first, site }] = [this.#values, this.#of, this.#receivers];
    if (!values || of?.kernel !== kernel || sent.some((mass, run) => mass !== of.sent[run])) return undefined;
    const sums = new Float64Array(site.length);
    let at = 0;
    for (const { blocks } of this.#senders) {
      for (const { cell, facing } of blocks) {
        for (let run = first[facing]; run < first[facing + 1]; run++) sums[run] += factors[cell] * values[at++];
      }
    }
    return sums;
  }
}
