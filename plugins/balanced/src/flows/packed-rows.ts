import type { Runs } from "../problem/runs.js";
import { fourRows } from "./kernel-rows.js";

/**
 * The products of kernel-rows.ts, on a copy of just the entries that they read, in the order in which they read them.
 * Under a sparse table those lie scattered, and fetching them takes most of the time.
 */
export class PackedRows {
  readonly #first: Int32Array;
  readonly #values: readonly Float64Array[];

  /** `faced` gives the sites that a bundle faces. */
  constructor(kernel: Float64Array, width: number, runs: Runs, faced: (bundle: number) => Int32Array) {
    this.#first = runs.first;
    this.#values = Array.from(runs.first.subarray(1), (_, bundle) => pack(kernel, width, runs, bundle, faced(bundle)));
  }

  multiply(bundle: number, faced: Int32Array, bySite: Float64Array, byRun: Float64Array): void {
    const [values, end] = [this.#values[bundle], this.#first[bundle + 1]];
    for (let run = this.#first[bundle], next = 0; run < end; run += 4) {
      let [ofA, ofB, ofC, ofD] = [0, 0, 0, 0];
      for (let at = 0; at < faced.length; at++, next += 4) {
        const value = bySite[faced[at]];
        ofA += values[next] * value;
        ofB += values[next + 1] * value;
        ofC += values[next + 2] * value;
        ofD += values[next + 3] * value;
      }
      byRun.set([ofA, ofB, ofC, ofD].slice(0, end - run), run);
    }
  }

  addUp(bundle: number, faced: Int32Array, byRun: Float64Array, bySite: Float64Array): void {
    const [values, end] = [this.#values[bundle], this.#first[bundle + 1]];
    for (let run = this.#first[bundle], next = 0; run < end; run += 4) {
      const ofA = byRun[run];
      const ofB = run + 1 < end ? byRun[run + 1] : 0;
      const ofC = run + 2 < end ? byRun[run + 2] : 0;
      const ofD = run + 3 < end ? byRun[run + 3] : 0;
      for (let at = 0; at < faced.length; at++, next += 4) {
        bySite[faced[at]] +=
          ofA * values[next] + ofB * values[next + 1] + ofC * values[next + 2] + ofD * values[next + 3];
      }
    }
  }
}

/** The entries that a bundle of so many runs takes. */
export const packedLength = (runs: number, faced: number): number => 4 * Math.ceil(runs / 4) * faced;

function pack(
  kernel: Float64Array,
  width: number,
  { first, site }: Runs,
  bundle: number,
  faced: Int32Array,
): Float64Array {
  const end = first[bundle + 1];
  const values = new Float64Array(packedLength(end - first[bundle], faced.length));
  for (let run = first[bundle], next = 0; run < end; run += 4) {
    const [a, b, c, d] = fourRows(site, run, end, width);
    for (let at = 0; at < faced.length; at++) {
      values[next++] = kernel[a + faced[at]];
      values[next++] = kernel[b + faced[at]];
      values[next++] = kernel[c + faced[at]];
      values[next++] = kernel[d + faced[at]];
    }
  }
  return values;
}
