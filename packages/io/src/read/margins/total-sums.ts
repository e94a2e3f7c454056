import type { EdgeTable } from "@regrain/core";

/** The rows of a table, or its columns: `own` numbers the line of cells that a value is in, and `cross` its place. */
export interface Side {
  readonly own: Int32Array;
  readonly cross: Int32Array;
}

/** How a line of cells compares with the sum of some others. */
export interface Match {
  /** Σ|cell − sum| as a share of the line's own total. */
  readonly gap: number;
  /** The places where two or more values add up to the cell, which chance would seldom bring about. */
  readonly evidence: number;
}

/**
 * For each line that holds about half of the table or is `named` a total, how it compares with the sum of all others.
 * No order of the lines is assumed, so this suits lists too.
 */
export function matchGrandTotals(
  { ids, weight }: EdgeTable,
  { own, cross }: Side,
  named: readonly number[],
): Map<number, Match> {
  const sums = new Float64Array(ids.length);
  for (let at = 0; at < weight.length; at++) sums[own[at]] += weight[at] || 0;
  const all = sums.reduce((sum, value) => sum + value, 0);
  const hasHoles = weight.includes(Number.NaN);
  const matches = new Map<number, Match>();
  for (let node = 0; node < ids.length; node++) {
    const share = sums[node] / all;
    if (!(share > 0.4 && (share < 0.6 || hasHoles)) && !named.includes(node)) continue;
    const others = new Running(ids.length);
    const cells = new Map<number, number>();
    for (let at = 0; at < weight.length; at++) {
      if (own[at] === node) cells.set(cross[at], (cells.get(cross[at]) ?? 0) + weight[at]);
      else others.add(cross[at], weight[at]);
    }
    // A lone cell from a total to itself is the sum of the whole table.
    if (cells.size === 1 && cells.has(node)) {
      const excess = 1 / share - 2;
      matches.set(node, { gap: hasHoles ? Math.max(0, excess) : Math.abs(excess), evidence: 0 });
    } else if (cells.size > 0) {
      // The corner where two totals meet is often left out.
      for (const place of named) if (!cells.has(place)) others.forget(place);
      matches.set(node, others.compare([...cells.keys()], [...cells.values()]));
    }
  }
  return matches;
}

/**
 * Walks a matrix's lines in `order`, and returns those that `accept` takes for the sum of the lines since the last
 * total, or of all lines so far that are no totals.
 */
export function findRunningTotals(
  { ids, weight }: EdgeTable,
  { own, cross }: Side,
  order: readonly number[],
  accept: (node: number, match: Match) => boolean,
): number[] {
  const starts = new Int32Array(ids.length + 1);
  for (let at = 0; at < own.length; at++) starts[own[at] + 1]++;
  for (let node = 0; node < ids.length; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const [places, values] = [new Int32Array(own.length), new Float64Array(own.length)];
  for (let at = 0; at < own.length; at++) {
    places[next[own[at]]] = cross[at];
    values[next[own[at]]++] = weight[at];
  }

  const totals: number[] = [];
  const whole = new Running(ids.length);
  let block = new Running(ids.length);
  for (const node of order) {
    const [start, end] = [starts[node], starts[node + 1]];
    const matches = (sum: Running): boolean =>
      accept(node, sum.compare(places.subarray(start, end), values.subarray(start, end)));
    if (end > start && (matches(block) || matches(whole))) {
      totals.push(node);
      block = new Running(ids.length);
      continue;
    }
    for (let at = start; at < end; at++) {
      block.add(places[at], values[at]);
      whole.add(places[at], values[at]);
    }
  }
  return totals;
}

/** How near a cell must be to its sum to count as evidence. */
const NEAR = 0.05;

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

  /** Takes time in proportion to the line's cells, not to the table's size. */
  compare(places: ArrayLike<number>, values: ArrayLike<number>): Match {
    let [gap, own, evidence] = [this.total, 0, 0];
    for (let at = 0; at < places.length; at++) {
      const sum = this.sums[places[at]];
      const isWithheld = Number.isNaN(values[at]);
      const value = isWithheld ? sum : values[at];
      const isOpen = this.holes[places[at]] === 1 && value - sum > NEAR * value;
      gap += (isOpen ? 0 : Math.abs(value - sum)) - Math.abs(sum);
      own += Math.abs(value);
      if (!isOpen && !isWithheld && value !== 0 && this.terms[places[at]] > 1) evidence++;
    }
    return { gap: gap / own, evidence };
  }
}
