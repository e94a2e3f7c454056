import { compareText } from "../text.js";

/** Which of the groups 0 … `groups` − 1 each node is in. No group is empty. */
export interface Grouping {
  readonly groups: number;
  readonly groupOf: Int32Array;
}

/**
 * A tree of merges in order of height. Leaves are the nodes 0 … N − 1, and merge m makes cluster N + m out of
 * `left[m]` and `right[m]`.
 */
export interface Dendrogram {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly height: Float64Array;
}

export interface Partition extends Grouping {
  readonly names: readonly string[];
  /** The name of the group that a coarse table means by another spelling, where that is certain. */
  respell?(text: string): string | undefined;
  /** Present when the groups are a cut through a tree. */
  readonly tree?: { readonly dendrogram: Dendrogram; readonly cut: number; readonly unit: string };
}

/** Groups the nodes that share a label. Groups are named by their labels, in sorted order. */
export function partitionByLabel(labels: readonly string[]): Partition {
  const names = [...new Set(labels)].sort(compareText);
  const numberOf = new Map(names.map((name, group) => [name, group]));
  const groupOf = new Int32Array(labels.length);
  for (let node = 0; node < labels.length; node++) groupOf[node] = numberOf.get(labels[node]) as number;
  return { groups: names.length, groupOf, names };
}

/** The nodes of each group, in ascending order. */
export function groupMembers({ groups, groupOf }: Grouping): Int32Array[] {
  const filled = new Int32Array(groups);
  for (let node = 0; node < groupOf.length; node++) filled[groupOf[node]]++;
  const members = Array.from(filled, (count) => new Int32Array(count));
  filled.fill(0);
  for (let node = 0; node < groupOf.length; node++) members[groupOf[node]][filled[groupOf[node]]++] = node;
  return members;
}
