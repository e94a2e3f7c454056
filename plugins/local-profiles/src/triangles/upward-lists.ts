import type { Links } from "@regrain/core";
import { later } from "./bits.js";

/**
 * Each linked pair once, listed under its end of lower degree. No list is longer than √(2L), so hubs cost little.
 * Nodes are numbered by falling degree, which keeps the lists that are read most often together in the cache.
 */
export class UpwardLists {
  readonly rankOf: Int32Array;
  /** The entries of rank r run from start[r] to start[r + 1]. */
  readonly start: Int32Array;
  neighbour = new Int32Array(0);
  /** The pair's number of links, and the sum of the cube roots of their weights. */
  count = new Uint8Array(0);
  root = new Float64Array(0);

  constructor(size: number) {
    this.rankOf = new Int32Array(size);
    this.start = new Int32Array(size + 1);
  }

  /** Lists the links, and writes each node's `degree`. Loops are left out. */
  fill(links: Links, degree: Float64Array): void {
    this.reserve(links.source.length);
    this.rankByDegree(links, degree);
    const { source, target, weight } = links;
    const { rankOf, start, neighbour, root } = this;
    start.fill(0);
    for (let link = 0; link < source.length; link++) {
      if (source[link] !== target[link]) start[later(rankOf[source[link]], rankOf[target[link]])]++;
    }
    for (let rank = 1; rank < start.length; rank++) start[rank] += start[rank - 1];
    for (let link = 0; link < source.length; link++) {
      if (source[link] === target[link]) continue;
      const a = rankOf[source[link]];
      const b = rankOf[target[link]];
      const entry = --start[later(a, b)];
      neighbour[entry] = a + b - later(a, b);
      root[entry] = weight[link];
    }
    // A pass of its own, so that the scattered writes above can overlap.
    for (let entry = 0; entry < start[rankOf.length]; entry++) root[entry] = Math.cbrt(root[entry]);
    this.count.fill(1);
  }

  /** Joins the two entries of each pair that is linked both ways, and counts those pairs per rank. */
  mergeMutual(entryOf: Int32Array, mutual: Float64Array): void {
    const { start, neighbour, count, root } = this;
    entryOf.fill(-1);
    let kept = 0;
    for (let rank = 0, entry = 0; rank < entryOf.length; rank++) {
      for (; entry < start[rank + 1]; entry++) {
        const other = neighbour[entry];
        if (entryOf[other] < start[rank]) {
          entryOf[other] = kept;
          neighbour[kept] = other;
          root[kept++] = root[entry];
        } else {
          count[entryOf[other]] = 2;
          root[entryOf[other]] += root[entry];
          mutual[rank]++;
          mutual[other]++;
        }
      }
      start[rank + 1] = kept;
    }
  }

  private reserve(links: number): void {
    if (links <= this.neighbour.length) return;
    // Samples differ a little in size.
    const capacity = Math.ceil(links * 1.05);
    this.neighbour = new Int32Array(capacity);
    this.count = new Uint8Array(capacity);
    this.root = new Float64Array(capacity);
  }

  /** A counting sort. `rankOf` holds the degrees meanwhile. */
  private rankByDegree({ source, target }: Links, degree: Float64Array): void {
    const { rankOf } = this;
    rankOf.fill(0);
    for (let link = 0; link < source.length; link++) {
      if (source[link] === target[link]) continue;
      rankOf[source[link]]++;
      rankOf[target[link]]++;
    }
    degree.set(rankOf);
    let most = 0;
    for (let node = 0; node < rankOf.length; node++) most = Math.max(most, rankOf[node]);
    const atLeast = new Int32Array(most + 1);
    for (let node = 0; node < rankOf.length; node++) atLeast[rankOf[node]]++;
    for (let value = most; value > 0; value--) atLeast[value - 1] += atLeast[value];
    for (let node = 0; node < rankOf.length; node++) rankOf[node] = --atLeast[rankOf[node]];
  }
}
