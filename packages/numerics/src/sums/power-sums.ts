import { TERMS } from "./power-series.js";

const LEAST_RANKS = 16;

/** For values in falling order, the sums of the powers of all values from a rank on. */
export class PowerSums {
  /** The values to the power of the exponent. */
  readonly bases: Float64Array;
  #table: Float64Array = new Float64Array(0);

  constructor(values: Float64Array, exponent: number) {
    this.bases = exponent === 1 ? values : values.map((value) => value ** exponent);
  }

  /**
   * A table that reaches `rank`. Entry rank·TERMS + k is Σ (bases[j]/bases[rank])ᵏ⁺¹ over j ≥ rank: relative to its
   * first term, so that no power overflows. Mostly only the first few ranks are asked for, so it grows on demand.
   */
  reaching(rank: number): Float64Array {
    if (rank * TERMS >= this.#table.length) this.#table = tabulate(this.bases, Math.max(LEAST_RANKS, 4 * rank));
    return this.#table;
  }
}

function tabulate(bases: Float64Array, ranks: number): Float64Array {
  const table = new Float64Array(Math.min(ranks, bases.length) * TERMS);
  const sums = new Float64Array(TERMS);
  for (let rank = bases.length - 1; rank >= 0; rank--) {
    const ratio = rank + 1 < bases.length ? bases[rank + 1] / bases[rank] : 0;
    for (let k = 0, power = ratio; k < TERMS; k++, power *= ratio) sums[k] = 1 + power * sums[k];
    if (rank < ranks) table.set(sums, rank * TERMS);
  }
  return table;
}
