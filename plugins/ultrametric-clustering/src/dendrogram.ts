import type { Dendrogram } from "@regrain/core";
import type { Forest } from "./boruvka.js";
import { DisjointSets } from "./disjoint-sets.js";

/** Merges along a forest's edges, shortest first. Parts that no edge connects merge last, at infinite height. */
export function dendrogramOf({ size, from, to, length }: Forest): Dendrogram {
  const merges = Math.max(size - 1, 0);
  const left = new Int32Array(merges);
  const right = new Int32Array(merges);
  const height = new Float64Array(merges);
  const sets = new DisjointSets(size);
  const clusterOf = new Int32Array(size).map((_, node) => node);
  let merge = 0;

  function join(first: number, second: number, at: number): void {
    const a = sets.find(first);
    const b = sets.find(second);
    if (a === b) return;
    left[merge] = Math.min(clusterOf[a], clusterOf[b]);
    right[merge] = Math.max(clusterOf[a], clusterOf[b]);
    height[merge] = at;
    clusterOf[sets.unite(a, b)] = size + merge++;
  }

  const order = Array.from(length, (_, edge) => edge).sort((a, b) => length[a] - length[b]);
  for (const edge of order) join(from[edge], to[edge], length[edge]);
  for (let node = 1; merge < merges; node++) join(0, node, Infinity);
  return { left, right, height };
}
