import { DisjointSets } from "./disjoint-sets.js";

export interface Edges {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly length: Float64Array;
}

/** The edges of a minimum spanning forest over `size` nodes. */
export interface Forest extends Edges {
  readonly size: number;
}

/** Writes at `shortest[c]` a shortest edge out of each component c. Lengths start at infinity, for "none". */
export type FindExits = (componentOf: Int32Array, shortest: Edges) => void;

/**
 * Borůvka's algorithm: every component takes its shortest way out, which at least halves their number each round.
 * Ties may be broken in any way. A cycle can then arise, but only of equal edges, so any one of them can be dropped.
 */
export function boruvka(size: number, findExits: FindExits): Forest {
  const sets = new DisjointSets(size);
  const componentOf = new Int32Array(size);
  const shortest = emptyEdges(size);
  const forest = emptyEdges(size);
  let count = 0;
  for (let before = -1; before < count && count < size - 1; ) {
    before = count;
    for (let node = 0; node < size; node++) componentOf[node] = sets.find(node);
    shortest.length.fill(Infinity);
    findExits(componentOf, shortest);
    for (let component = 0; component < size; component++) {
      if (shortest.length[component] === Infinity) continue;
      const a = sets.find(shortest.from[component]);
      const b = sets.find(shortest.to[component]);
      if (a === b) continue;
      sets.unite(a, b);
      forest.from[count] = shortest.from[component];
      forest.to[count] = shortest.to[component];
      forest.length[count++] = shortest.length[component];
    }
  }
  return { size, ...firstEdges(forest, count) };
}

export function emptyEdges(count: number): Edges {
  return { from: new Int32Array(count), to: new Int32Array(count), length: new Float64Array(count) };
}

export function firstEdges({ from, to, length }: Edges, count: number): Edges {
  return { from: from.subarray(0, count), to: to.subarray(0, count), length: length.subarray(0, count) };
}
