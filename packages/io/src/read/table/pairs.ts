import type { EdgeTable, Links } from "@regrain/core";

/** A row or a column of a matrix. A label that stands twice on one side has a node for each time. */
export interface Line {
  readonly node: number;
  readonly description: string;
  /** The line of the file that holds the label. */
  readonly line: number;
}

/** A matrix's lines, in the file's order. */
export interface Axes {
  readonly rows: readonly Line[];
  readonly columns: readonly Line[];
}

/**
 * One network's cells on their way through the stages. A matrix's rows are the sources here, whatever they mean. A
 * withheld cell is NaN, and a negative one stays until the totals, which include it, are found.
 */
export interface Pairs extends EdgeTable {
  /** The line of each pair, for distances. */
  readonly lines?: Int32Array;
  /** The line on which each id first stands. */
  readonly idLines: readonly number[];
  readonly axes?: Axes;
  /** Where the bad cells stand, each with its number in `BadCells` for a weight. */
  readonly flaws: Links;
  /** The labels of the margins that the user chose to keep. */
  readonly keptMargins?: ReadonlySet<string>;
}

/** A copy that may be changed in place. */
export function copyOf(pairs: Pairs): Pairs {
  const copy = ({ source, target, weight }: Links): Links => ({
    source: source.slice(),
    target: target.slice(),
    weight: weight.slice(),
  });
  return { ...pairs, ...copy(pairs), flaws: copy(pairs.flaws) };
}

/** Keeps the pairs that `keep` accepts, in place. */
export function filterPairs<P extends Links>(pairs: P, keep: (at: number) => boolean): P {
  const { source, target, weight } = pairs;
  let count = 0;
  for (let at = 0; at < weight.length; at++) {
    if (!keep(at)) continue;
    source[count] = source[at];
    target[count] = target[at];
    weight[count++] = weight[at];
  }
  return {
    ...pairs,
    source: source.subarray(0, count),
    target: target.subarray(0, count),
    weight: weight.subarray(0, count),
  };
}

export const AS_SOURCE = 1;
export const AS_TARGET = 2;
export const AS_BOTH = AS_SOURCE | AS_TARGET;

/** For each node, the sides on which it stands. */
export function sidesOf(pairs: Pairs): Uint8Array {
  const sides = new Uint8Array(pairs.ids.length);
  for (const { node } of pairs.axes?.rows ?? []) sides[node] |= AS_SOURCE;
  for (const { node } of pairs.axes?.columns ?? []) sides[node] |= AS_TARGET;
  for (const { source, target } of pairs.axes ? [] : [pairs, pairs.flaws]) {
    for (let at = 0; at < source.length; at++) {
      sides[source[at]] |= AS_SOURCE;
      sides[target[at]] |= AS_TARGET;
    }
  }
  return sides;
}

export const LEFT_OUT = -1;

/** Hands the cells of each row and column to the node that `rowOf` and `columnOf` name, in place. */
export function reassign(pairs: Pairs, rowOf: (node: number) => number, columnOf = rowOf): Pairs {
  const sides = sidesOf(pairs);
  const ends = [rowOf, columnOf].map((heirOf, end) =>
    Int32Array.from(sides, (side, node) => (side === (end ? AS_SOURCE : AS_TARGET) ? LEFT_OUT : heirOf(node))),
  );
  const heirs = new Set([...ends[0], ...ends[1]]);
  let count = 0;
  const numberOf = pairs.ids.map((_, node) => (heirs.has(node) ? count++ : LEFT_OUT));
  const [rows, columns] = ends.map((end) => end.map((heir) => numberOf[heir] ?? LEFT_OUT));
  const move = <L extends Links>(links: L): L => {
    const { source, target } = links;
    for (let at = 0; at < source.length; at++) {
      source[at] = rows[source[at]];
      target[at] = columns[target[at]];
    }
    return filterPairs(links, (at) => source[at] !== LEFT_OUT && target[at] !== LEFT_OUT);
  };
  const moveLines = (lines: readonly Line[], to: Int32Array): Line[] =>
    lines.map((line) => ({ ...line, node: to[line.node] })).filter(({ node }) => node !== LEFT_OUT);
  const stays = (_: unknown, node: number): boolean => heirs.has(node);
  const { ids, idLines, flaws, axes } = pairs;
  return {
    ...move(pairs),
    ids: ids.filter(stays),
    idLines: idLines.filter(stays),
    flaws: move(flaws),
    axes: axes && { rows: moveLines(axes.rows, rows), columns: moveLines(axes.columns, columns) },
  };
}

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
