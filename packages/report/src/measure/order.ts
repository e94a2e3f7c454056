import type { Dendrogram, Layer, Partition } from "@regrain/core";

/** Out plus in, where they differ. */
export function totalStrengths({ directed, strength }: Layer): Float64Array {
  return directed ? strength.out.map((out, node) => out + strength.in[node]) : strength.out;
}

/** The clusters that the merges from `firstMerge` on start from, left to right. With 0, these are the leaves. */
export function leafOrder({ left, right }: Dendrogram, firstMerge = 0): Int32Array {
  const size = left.length + 1;
  const order = new Int32Array(size - firstMerge);
  const pending = [2 * size - 2];
  for (let filled = 0; pending.length > 0; ) {
    const cluster = pending.pop() as number;
    if (cluster < size + firstMerge) order[filled++] = cluster;
    else pending.push(right[cluster - size], left[cluster - size]);
  }
  return order;
}

/** The groups as the tree has them, so that near ones stay near, or else by name. */
export function groupOrder({ groups, groupOf, tree }: Partition): Int32Array {
  if (!tree) return new Int32Array(groups).map((_, group) => group);
  const order = new Int32Array(groups);
  const seen = new Uint8Array(groups);
  let filled = 0;
  for (const leaf of leafOrder(tree.dendrogram)) {
    if (!seen[groupOf[leaf]]) order[filled++] = groupOf[leaf];
    seen[groupOf[leaf]] = 1;
  }
  return order;
}

/** The nodes by group, and within a group by falling strength. */
export function nodeOrder(strength: Float64Array, partition?: Partition): Int32Array {
  const rankOf = new Int32Array(partition?.groups ?? 0);
  for (const [rank, group] of (partition ? groupOrder(partition) : []).entries()) rankOf[group] = rank;
  const ranks = partition ? partition.groupOf.map((group) => rankOf[group]) : new Int32Array(strength.length);
  return ranks.map((_, node) => node).sort((a, b) => ranks[a] - ranks[b] || strength[b] - strength[a]);
}

/** The stretches of `nodes` that lie in one group, as [from, to). */
export function runsOf(nodes: ArrayLike<number>, groupOf: Int32Array): { group: number; from: number; to: number }[] {
  const runs: { group: number; from: number; to: number }[] = [];
  for (let place = 0; place < nodes.length; place++) {
    const group = groupOf[nodes[place]];
    if (runs.at(-1)?.group !== group) runs.push({ group, from: place, to: place });
    runs[runs.length - 1].to++;
  }
  return runs;
}
