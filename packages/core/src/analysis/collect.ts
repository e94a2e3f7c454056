import type { Warning } from "../result.js";
import { BandCollector } from "./bands.js";
import { topTenShares } from "./ranks.js";
import type { StressJob, StressOutput } from "./stress-task.js";
import type { StressResult, TotalLoss } from "./types.js";

/** Gathers the outputs of one analysis, which come in the order of their jobs. */
export class ResultCollector {
  readonly #samples: number;
  readonly #shock: Float64Array | null;
  readonly #bands: BandCollector;
  readonly #values: Float64Array;
  readonly #timesInTopTen: Float64Array;
  readonly #totals: number[] = [];
  /** The first of each code: samples are alike, and would repeat it. */
  readonly warnings = new Map<string, Warning>();

  constructor(nodes: number, samples: number, shock: Float64Array | null) {
    this.#shock = shock;
    this.#samples = samples;
    this.#bands = new BandCollector(nodes, samples);
    this.#values = new Float64Array(nodes);
    this.#timesInTopTen = new Float64Array(nodes);
  }

  add({ first, end }: StressJob, { values, total, warnings }: StressOutput, place: string): void {
    for (const { code, message } of warnings) {
      if (!this.warnings.has(code)) this.warnings.set(code, { code, message: `${place}: ${message}` });
    }
    if (total !== null) this.#totals.push(total);
    this.#values.set(values, first);
    if (end < this.#values.length) return;
    this.#bands.add(this.#values);
    const shares = topTenShares(this.#beyondShock(this.#values));
    for (let at = 0; at < shares.length; at++) this.#timesInTopTen[at] += shares[at];
  }

  figures(): Pick<StressResult, "mean" | "lower" | "upper" | "topTen" | "ranking" | "total"> {
    const topTen = this.#timesInTopTen.map((times) => times / this.#samples);
    const bands = this.#bands.bands();
    const key = this.#beyondShock(bands.mean);
    const ranking = Int32Array.from(key.keys()).sort((a, b) => key[b] - key[a] || bands.mean[b] - bands.mean[a]);
    return { ...bands, topTen, ranking, total: this.#totals.length > 0 ? totalLoss(this.#totals) : null };
  }

  /** A ranking of whole losses would only repeat the shock. */
  #beyondShock(values: Float64Array): Float64Array {
    const shock = this.#shock;
    return shock ? values.map((loss, at) => loss - shock[at]) : values;
  }
}

function totalLoss(totals: readonly number[]): TotalLoss {
  const collector = new BandCollector(1, totals.length);
  for (const total of totals) collector.add(Float64Array.of(total));
  const { mean, lower, upper } = collector.bands();
  return { mean: mean[0], lower: lower[0], upper: upper[0], values: Float64Array.from(totals) };
}
