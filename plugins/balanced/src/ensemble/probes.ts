import { exactSum } from "@regrain/numerics";
import type { Runs } from "../problem/runs.js";
import { take } from "../vectors.js";

/** Neighbouring probes differ in size by at most this factor, unless no port lies between them. */
const SPACING = 1.4;

/** The positions whose sums are computed. A sum is close to linear in a port's size, so the others are interpolated. */
export class Probes {
  /** How many ports each position stands for: 0 unless it is a probe. */
  readonly counts: Float64Array;
  readonly length: number;
  readonly #runs: Runs;
  /** By position. */
  readonly #sizes: Float64Array;

  /** A run is probed in full if its first port is `exact`, and not at all unless that is `wanted`. */
  constructor(runs: Runs, totals: Float64Array, exact: (port: number) => boolean, wanted: (port: number) => boolean) {
    const { ports, start, site } = runs;
    const sizes = take(totals, ports);
    [this.#runs, this.#sizes, this.counts] = [runs, sizes, new Float64Array(ports.length)];
    for (let run = 0; run < site.length; run++) {
      const [first, last] = [start[run], start[run + 1] - 1];
      if (!wanted(ports[first])) continue;
      this.counts.fill(1, first, last + 1);
      if (exact(ports[first])) continue;
      for (let at = first + 1, probe = first; at < last; at++) {
        if (sizes[at + 1] * SPACING >= sizes[probe]) this.counts[at] = 0;
        else probe = at;
      }
    }
    this.length = exactSum(this.counts);
    this.#between((_, before, after, share) => {
      this.counts[before] += 1 - share;
      this.counts[after] += share;
    });
  }

  /** Fills in the values of the positions that are no probes. */
  interpolate(values: Float64Array): Float64Array {
    this.#between((at, before, after, share) => {
      values[at] = values[before] + share * (values[after] - values[before]);
    });
    return values;
  }

  #between(each: (at: number, before: number, after: number, share: number) => void): void {
    const [{ start, site }, sizes] = [this.#runs, this.#sizes];
    for (let run = 0; run < site.length; run++) {
      for (let before = start[run], after = before + 1; after < start[run + 1]; after++) {
        if (this.counts[after] === 0) continue;
        const [top, span] = [sizes[before], sizes[before] - sizes[after]];
        for (let at = before + 1; at < after; at++) each(at, before, after, span > 0 ? (top - sizes[at]) / span : 0.5);
        before = after;
      }
    }
  }
}
