import { type Dendrogram, groupMembers, type Layer, type Partition } from "@regrain/core";
import { rankFirst } from "@regrain/numerics";
import { remembered } from "./remembered.js";

/** Out plus in, where they differ. */
export const totalStrengths: (layer: Layer) => Float64Array = remembered(({ directed, strength }) => {
  if (!directed) return strength.out;
  const totals = strength.out.slice();
  for (let node = 0; node < totals.length; node++) totals[node] += strength.in[node];
  return totals;
});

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

/** The places of the `most` largest values, which run from 0 up. Equal values stay in their order. */
export function byFallingValue(values: Float64Array, most: number = values.length): Int32Array {
  const order = new Int32Array(Math.min(most, values.length));
  const positive = rankFirst(values, order.length);
  order.set(positive);
  for (let place = 0, filled = positive.length; filled < order.length; place++) {
    if (!(values[place] > 0)) order[filled++] = place;
  }
  return order;
}

/** The nodes by group, and within a group by falling strength. */
export function nodeOrder(strength: Float64Array, partition?: Partition): Int32Array {
  if (!partition) return byFallingValue(strength);
  const [members, order] = [groupMembers(partition), new Int32Array(strength.length)];
  let filled = 0;
  for (const group of groupOrder(partition)) {
    const own = members[group];
    const values = new Float64Array(own.length);
    for (let at = 0; at < own.length; at++) values[at] = strength[own[at]];
    for (const at of byFallingValue(values)) order[filled++] = own[at];
  }
  return order;
}

/** The number of nodes in each group. */
export const groupSizes: (partition: Partition) => Float64Array = remembered(({ groups, groupOf }) => {
  const sizes = new Float64Array(groups);
  for (let node = 0; node < groupOf.length; node++) sizes[groupOf[node]]++;
  return sizes;
});

/** Some nodes, as they stand in the order of all. */
export function inOrder(nodes: readonly number[], order: Int32Array): number[] {
  const isWanted = new Uint8Array(order.length);
  for (const node of nodes) isWanted[node] = 1;
  const ordered: number[] = [];
  for (let place = 0; place < order.length; place++) if (isWanted[order[place]]) ordered.push(order[place]);
  return ordered;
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
