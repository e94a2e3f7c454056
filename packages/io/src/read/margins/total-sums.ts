import type { EdgeTable } from "@regrain/core";
import { LEAST_EVIDENCE, type Match, Running } from "./match.js";

/** The rows of a table, or its columns: `own` numbers the line of cells that a value is in, and `cross` its place. */
export interface Side {
  readonly own: Int32Array;
  readonly cross: Int32Array;
}

/**
 * For each line that holds a third to a half of the table or is `named` a total, how it compares with the sum of all others.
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
    if (!(share > 0.3 && (share < 0.6 || hasHoles)) && !named.includes(node)) continue;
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
      matches.set(node, others.compareAs(node, [...cells.keys()], [...cells.values()]));
    }
  }
  return matches;
}

/** Whether a line is at least the sum of all others, wherever they have cells. */
export function exceedsOthers({ ids, weight }: EdgeTable, { own, cross }: Side, node: number): boolean {
  const [lead, terms] = [new Float64Array(ids.length), new Int32Array(ids.length)];
  for (let at = 0; at < weight.length; at++) {
    lead[cross[at]] += (own[at] === node ? weight[at] : -weight[at]) || 0;
    if (own[at] !== node) terms[cross[at]]++;
  }
  return lead.every((amount) => amount >= 0) && terms.filter((count) => count > 1).length >= LEAST_EVIDENCE;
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
      accept(node, sum.compareAs(node, places.subarray(start, end), values.subarray(start, end)));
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
