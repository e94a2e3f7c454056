import type { Shape } from "@regrain/core";
import { emptyTally, type Tally, type TriangleCounter } from "./tally.js";
import { UpwardLists } from "./upward-lists.js";

/** Finds each triangle once, from its corner of lowest degree, in at most O(L^1.5). */
export function sparseCounter({ size, directed }: Shape): TriangleCounter {
  const lists = new UpwardLists(size);
  const entryOf = new Int32Array(size);
  const byRank = emptyTally(size);
  const tally = emptyTally(size);
  return (links) => {
    for (const column of Object.values(byRank)) column.fill(0);
    lists.fill(links, tally.degree);
    if (directed) lists.mergeMutual(entryOf, byRank.mutual);
    closeWedges(lists, entryOf, byRank);
    for (let node = 0; node < size; node++) {
      const rank = lists.rankOf[node];
      tally.mutual[node] = byRank.mutual[rank];
      tally.triangles[node] = byRank.triangles[rank];
      tally.intensity[node] = byRank.intensity[rank];
    }
    return tally;
  };
}

function closeWedges(lists: UpwardLists, entryOf: Int32Array, { triangles, intensity }: Tally): void {
  const { start, neighbour, count, root } = lists;
  // One bit per node stays in the cache where `entryOf` would not, and most wedges are open.
  const marked = new Int32Array(Math.ceil(entryOf.length / 32));
  for (let a = 0; a < entryOf.length; a++) {
    const first = start[a];
    const end = start[a + 1];
    for (let ab = first; ab < end; ab++) {
      const b = neighbour[ab];
      marked[b >>> 5] |= 1 << b;
      entryOf[b] = ab;
    }
    for (let ab = first; ab < end; ab++) {
      const b = neighbour[ab];
      let found = 0;
      let weighed = 0;
      for (let bc = start[b], last = start[b + 1]; bc < last; bc++) {
        const c = neighbour[bc];
        if ((marked[c >>> 5] & (1 << c)) === 0) continue;
        const ways = count[ab] * count[bc] * count[entryOf[c]];
        const mean = root[ab] * root[bc] * root[entryOf[c]];
        triangles[c] += ways;
        intensity[c] += mean;
        found += ways;
        weighed += mean;
      }
      if (found === 0) continue;
      triangles[a] += found;
      triangles[b] += found;
      intensity[a] += weighed;
      intensity[b] += weighed;
    }
    for (let ab = first; ab < end; ab++) marked[neighbour[ab] >>> 5] = 0;
  }
}
