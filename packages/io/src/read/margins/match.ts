import type { TotalName } from "../labels/total-names.js";

/** How a line of cells compares with the sum of some others. */
export interface Match {
  /** Σ|cell − sum| as a share of the line's own total. */
  readonly gap: number;
  /** The places where two or more values add up to the cell, which chance would seldom bring about. */
  readonly evidence: number;
}

// Published cells are rounded one by one, so they seldom add up exactly. A label that says "total" earns more room,
// and with cells suppressed a total may be further off still.
export const GAP = { unnamed: 0.01, named: 0.05, suppressed: 0.3 };
export const LEAST_EVIDENCE = 3;

/** Whether a line with this name comes close enough to a sum, in enough places, to be that sum. */
export function isTotal(name: TotalName, { gap, evidence }: Match): boolean {
  if (!(gap <= GAP.named)) return false;
  if (name === "exact" || name === "word") return true;
  return name ? evidence > 1 : gap <= GAP.unnamed && evidence >= LEAST_EVIDENCE;
}

/** The sum of some lines, place by place. Where a term is withheld, the sum is only a lower bound. */
export class Running {
  private readonly sums: Float64Array;
  private readonly terms: Int32Array;
  private readonly holes: Uint8Array;
  /** Σ|sums|. */
  private total = 0;

  constructor(size: number) {
    this.sums = new Float64Array(size);
    this.terms = new Int32Array(size);
    this.holes = new Uint8Array(size);
  }

  add(place: number, value: number): void {
    if (Number.isNaN(value)) {
      this.holes[place] = 1;
      return;
    }
    this.total += Math.abs(this.sums[place] + value) - Math.abs(this.sums[place]);
    this.sums[place] += value;
    if (value !== 0) this.terms[place]++;
  }

  forget(place: number): void {
    this.add(place, -this.sums[place]);
  }

  /** Compares the line of `node`. If that fits but for lacking a cell with itself, it is a total with an empty corner. */
  compareAs(node: number, places: readonly number[] | Int32Array, values: ArrayLike<number>): Match {
    const match = this.compare(places, values);
    const cornerless = places.includes(node) ? match : this.compare(places, values, Math.abs(this.sums[node]));
    return cornerless.gap <= GAP.unnamed ? cornerless : match;
  }

  /** Takes time in proportion to the line's cells, not to the table's size. */
  compare(places: ArrayLike<number>, values: ArrayLike<number>, excused = 0): Match {
    let [gap, own, evidence] = [this.total - excused, 0, 0];
    for (let at = 0; at < places.length; at++) {
      const sum = this.sums[places[at]];
      const isWithheld = Number.isNaN(values[at]);
      const value = isWithheld ? sum : values[at];
      const isOpen = this.holes[places[at]] === 1 && value - sum > GAP.named * value;
      gap += (isOpen ? 0 : Math.abs(value - sum)) - Math.abs(sum);
      own += Math.abs(value);
      if (!isOpen && !isWithheld && value !== 0 && this.terms[places[at]] > 1) evidence++;
    }
    return { gap: gap / own, evidence };
  }
}
