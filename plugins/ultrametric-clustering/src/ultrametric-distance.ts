import type { Dendrogram } from "@regrain/core";
import { DisjointSets } from "./disjoint-sets.js";

/**
 * A function for the height at which two leaves first share a cluster, or NaN if either is not a leaf.
 * It takes O(N) to prepare and O(log N) per pair, so no N × N matrix is needed.
 */
export function ultrametricDistance({ left, right, height }: Dendrogram): (a: number, b: number) => number {
  const size = height.length + 1;
  // The smaller cluster's leader steps under the larger one's, so no chain of leaders is longer than log₂ N.
  const sets = new DisjointSets(size);
  const leaderOf = new Int32Array(2 * size - 1).map((_, cluster) => cluster);
  const above = new Int32Array(size);
  const absorbedAt = new Int32Array(size).fill(size);
  for (let merge = 0; merge < height.length; merge++) {
    const a = leaderOf[left[merge]];
    const b = leaderOf[right[merge]];
    const leader = sets.unite(a, b);
    leaderOf[size + merge] = leader;
    above[a + b - leader] = leader;
    absorbedAt[a + b - leader] = merge;
  }

  return (first, second) => {
    if (above[first] === undefined || above[second] === undefined) return Number.NaN;
    let distance = 0;
    for (let a = first, b = second; a !== b; ) {
      distance = height[Math.min(absorbedAt[a], absorbedAt[b])];
      if (absorbedAt[a] < absorbedAt[b]) a = above[a];
      else b = above[b];
    }
    return distance;
  };
}
