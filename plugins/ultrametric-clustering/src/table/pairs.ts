import { type DistanceTable, describeUnmatched, formatNumber, RegrainError, type Warning } from "@regrain/core";
import { type Edges, emptyEdges, firstEdges } from "../boruvka.js";

/** The table's distances between `ids`: each pair once, with `from` < `to`. Other rows are ignored. */
export function pairsAmong(ids: readonly string[], table: DistanceTable, warn: (warning: Warning) => void): Edges {
  requireDistances(ids, table);
  const { source, target, km } = table;
  const numberOf = new Map(ids.map((id, node) => [id, node]));
  const nodeOf = Int32Array.from(table.ids, (id) => numberOf.get(id) ?? -1);

  // Chains the rows that share their lower node, so that one marker per node finds the repeats.
  const firstRow = new Int32Array(ids.length).fill(-1);
  const nextRow = new Int32Array(km.length);
  let rows = 0;
  for (let row = km.length - 1; row >= 0; row--) {
    const lower = Math.min(nodeOf[source[row]], nodeOf[target[row]]);
    if (lower < 0 || source[row] === target[row]) continue;
    nextRow[row] = firstRow[lower];
    firstRow[lower] = row;
    rows++;
  }

  const pairs = emptyEdges(rows);
  const lastPairWith = new Int32Array(ids.length).fill(-1);
  let count = 0;
  let gap: string | undefined;
  for (let from = 0; from < ids.length; from++) {
    const start = count;
    for (let row = firstRow[from]; row >= 0; row = nextRow[row]) {
      const to = Math.max(nodeOf[source[row]], nodeOf[target[row]]);
      if (!(km[row] >= 0 && km[row] < Infinity)) {
        throw badDistance(ids[from], ids[to], `is ${km[row]}. Distances must be numbers from 0 up`);
      }
      if (lastPairWith[to] < start) {
        lastPairWith[to] = count;
        pairs.from[count] = from;
        pairs.to[count] = to;
        pairs.length[count++] = km[row];
      } else if (pairs.length[lastPairWith[to]] !== km[row]) {
        throw badDistance(ids[from], ids[to], `is both ${pairs.length[lastPairWith[to]]} and ${km[row]}. Keep one`);
      }
    }
    if (gap === undefined && count - start < ids.length - 1 - from) {
      gap = namePair(ids[from], ids[lastPairWith.findIndex((pair, to) => to > from && pair < start)]);
    }
  }
  if (gap !== undefined) warn(missingPairs(ids.length, count, gap));
  return firstEdges(pairs, count);
}

function requireDistances(ids: readonly string[], table: DistanceTable): void {
  const { source, target } = table;
  const hasDistance = new Uint8Array(table.ids.length);
  for (let row = 0; row < source.length; row++) {
    if (source[row] === target[row]) continue;
    hasDistance[source[row]] = 1;
    hasDistance[target[row]] = 1;
  }
  const known = new Set(table.ids.filter((_, at) => hasDistance[at]));
  const missing = ids.filter((id) => !known.has(id));
  if (missing.length === 0) return;
  throw new RegrainError(
    "no-distance",
    `The distance table has no distance for ${describeUnmatched(missing, known)}. ` +
      "Add their rows to it (--distances), or leave those nodes out.",
  );
}

function namePair(a: string, b: string): string {
  return `${JSON.stringify(a)} and ${JSON.stringify(b)}`;
}

function badDistance(a: string, b: string, problem: string): RegrainError {
  return new RegrainError("bad-distance", `The distance between ${namePair(a, b)} ${problem}.`);
}

function missingPairs(size: number, listed: number, example: string): Warning {
  const all = (size * (size - 1)) / 2;
  return {
    code: "missing-distances",
    message:
      `The distance table lacks ${formatNumber(all - listed)} of the ${formatNumber(all)} pairs of nodes, such as ` +
      `${example}. They count as farther apart than any cut. Add those that are within the cut.`,
  };
}
