import type { EdgeTable } from "@regrain/core";

/**
 * Visits every row together with the first row of the same pair, in either direction, in O(N + L).
 * For the first row of a pair, both are the same.
 */
export function eachWithFirst({ ids, source, target }: EdgeTable, visit: (row: number, first: number) => void): void {
  const lower = (row: number): number => Math.min(source[row], target[row]);
  const next = new Int32Array(ids.length + 1);
  for (let row = 0; row < source.length; row++) next[lower(row) + 1]++;
  for (let node = 0; node < ids.length; node++) next[node + 1] += next[node];
  const rows = new Int32Array(source.length);
  for (let row = 0; row < source.length; row++) rows[next[lower(row)]++] = row;

  // Among the rows of one lower end, the upper end tells the pair.
  const owner = new Int32Array(ids.length).fill(-1);
  const first = new Int32Array(ids.length);
  for (let node = 0, at = 0; node < ids.length; node++) {
    for (; at < next[node]; at++) {
      const row = rows[at];
      const upper = source[row] + target[row] - node;
      if (owner[upper] !== node) {
        owner[upper] = node;
        first[upper] = row;
      }
      visit(row, first[upper]);
    }
  }
}

/** Equal, but for the last digits that another order of adding or printing may change. */
export function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.max(a, b);
}
