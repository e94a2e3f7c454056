import { type Dendrogram, groupMembers, type Layer, type Partition } from "@regrain/core";
import { rankPositive } from "@regrain/numerics";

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
  // Ranking leaves out zeros, so they are lifted to just above that.
  const { nodes } = rankPositive(strength.map((value) => value || Number.MIN_VALUE));
  if (!partition) return nodes;
  const [members, next, order] = [
    groupMembers(partition),
    new Int32Array(partition.groups),
    new Int32Array(nodes.length),
  ];
  let filled = 0;
  for (const group of groupOrder(partition)) {
    next[group] = filled;
    filled += members[group].length;
  }
  for (let rank = 0; rank < nodes.length; rank++) order[next[partition.groupOf[nodes[rank]]]++] = nodes[rank];
  return order;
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
