import type { Links, Shape } from "@regrain/core";
import { emptyTally, type Tally, type TriangleCounter } from "./tally.js";

/** Each linked pair once, listed under its end of lower degree. Node i's entries run from start[i] to end[i]. */
interface UpwardLists {
  readonly start: Int32Array;
  readonly end: Int32Array;
  neighbour: Int32Array;
  /** The pair's number of links, and the sum of the cube roots of their weights. */
  count: Uint8Array;
  root: Float64Array;
}

/** Finds each triangle once, from its corner of lowest degree. No list is longer than √(2L), so hubs cost little. */
export function sparseCounter({ size, directed }: Shape): TriangleCounter {
  const tally = emptyTally(size);
  const entryOf = new Int32Array(size).fill(-1);
  const lists: UpwardLists = {
    start: new Int32Array(size),
    end: new Int32Array(size),
    neighbour: new Int32Array(0),
    count: new Uint8Array(0),
    root: new Float64Array(0),
  };
  return (links) => {
    for (const column of Object.values(tally)) column.fill(0);
    reserve(lists, links.source.length);
    fillLists(lists, links, tally.degree);
    if (directed) mergeMutual(lists, entryOf, tally.mutual);
    closeWedges(lists, entryOf, tally);
    return tally;
  };
}

function reserve(lists: UpwardLists, links: number): void {
  if (links <= lists.neighbour.length) return;
  // Samples differ a little in size.
  const capacity = Math.ceil(links * 1.05);
  lists.neighbour = new Int32Array(capacity);
  lists.count = new Uint8Array(capacity);
  lists.root = new Float64Array(capacity);
}

function fillLists(lists: UpwardLists, { source, target, weight }: Links, degree: Float64Array): void {
  const { start, end, neighbour, count, root } = lists;
  for (let link = 0; link < source.length; link++) {
    if (source[link] === target[link]) continue;
    degree[source[link]]++;
    degree[target[link]]++;
  }
  end.fill(0);
  for (let link = 0; link < source.length; link++) {
    if (source[link] !== target[link]) end[lowerEnd(source[link], target[link], degree)]++;
  }
  for (let node = 0, filled = 0; node < start.length; node++) {
    start[node] = filled;
    filled += end[node];
    end[node] = start[node];
  }
  for (let link = 0; link < source.length; link++) {
    if (source[link] === target[link]) continue;
    const lower = lowerEnd(source[link], target[link], degree);
    const entry = end[lower]++;
    neighbour[entry] = source[link] + target[link] - lower;
    root[entry] = Math.cbrt(weight[link]);
  }
  count.fill(1);
}

function lowerEnd(a: number, b: number, degree: Float64Array): number {
  return (degree[a] - degree[b] || a - b) < 0 ? a : b;
}

function mergeMutual(
  { start, end, neighbour, count, root }: UpwardLists,
  entryOf: Int32Array,
  mutual: Float64Array,
): void {
  for (let node = 0; node < start.length; node++) {
    let kept = start[node];
    for (let entry = kept; entry < end[node]; entry++) {
      const other = neighbour[entry];
      if (entryOf[other] < 0) {
        entryOf[other] = kept;
        neighbour[kept] = other;
        root[kept++] = root[entry];
      } else {
        count[entryOf[other]] = 2;
        root[entryOf[other]] += root[entry];
        mutual[node]++;
        mutual[other]++;
      }
    }
    end[node] = kept;
    for (let entry = start[node]; entry < kept; entry++) entryOf[neighbour[entry]] = -1;
  }
}

function closeWedges(lists: UpwardLists, entryOf: Int32Array, { triangles, intensity }: Tally): void {
  const { start, end, neighbour, count, root } = lists;
  for (let a = 0; a < start.length; a++) {
    for (let ab = start[a]; ab < end[a]; ab++) entryOf[neighbour[ab]] = ab;
    for (let ab = start[a]; ab < end[a]; ab++) {
      const b = neighbour[ab];
      let found = 0;
      let weighed = 0;
      for (let bc = start[b], last = end[b]; bc < last; bc++) {
        const c = neighbour[bc];
        const ac = entryOf[c];
        if (ac < 0) continue;
        const ways = count[ab] * count[bc] * count[ac];
        const mean = root[ab] * root[bc] * root[ac];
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
    for (let ab = start[a]; ab < end[a]; ab++) entryOf[neighbour[ab]] = -1;
  }
}
