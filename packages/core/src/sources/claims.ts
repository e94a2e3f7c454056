import { type Layer, perDirection } from "../data/layer.js";
import { type Grouping, groupMembers } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import { differ, type Side, tableUnit } from "./gaps.js";

/** What is known to flow between a node and one group. */
export interface Claim {
  readonly node: number;
  readonly group: number;
  readonly flow: number;
  /** Nothing else flows between the two. */
  readonly isAll: boolean;
}

/** For each side, what is known of the nodes' flows on it. An undirected network has the same on both. */
export type Claims = Readonly<Record<Side, readonly Claim[]>>;

/**
 * Scaling a group's totals can leave a node less than is known to flow there, or more than a full list of its flows
 * explains. Such a node keeps the total that was `given`, in the unit of the `table`, and its group's others make up for it.
 */
export function honourClaims(scaled: Layer, given: Layer, table: Links, partition: Grouping, claims: Claims): Layer {
  if (claims.out.length + claims.in.length === 0) return scaled;
  const [unit, groups] = [tableUnit(given, partition, table), groupMembers(partition)];
  const strength = perDirection(scaled.directed, (side) => {
    const [totals, claimed] = [scaled.strength[side].slice(), new Float64Array(scaled.size)];
    for (const { node, flow } of claims[side]) claimed[node] += flow;
    const own = (node: number): number => unit * given.strength[side][node];
    const clashes = (node: number): boolean =>
      differ(claimed[node], own(node))
        ? claimed[node] > totals[node] && claimed[node] < own(node)
        : differ(claimed[node], totals[node]) && claimed[node] > 0;
    for (const members of groups) keepOwn([...members], totals, own, clashes);
    return totals;
  });
  return { ...scaled, strength };
}

/** Making up for some nodes can make others clash, so it goes on with those that are left. */
function keepOwn(
  nodes: readonly number[],
  totals: Float64Array,
  own: (node: number) => number,
  clashes: (node: number) => boolean,
): void {
  const [kept, others] = [nodes.filter(clashes), nodes.filter((node) => !clashes(node))];
  const theirs = others.reduce((sum, node) => sum + totals[node], 0);
  const left = kept.reduce((sum, node) => sum + totals[node] - own(node), theirs);
  if (kept.length === 0 || theirs === 0 || left <= 0) return;
  for (const node of kept) totals[node] = own(node);
  for (const node of others) totals[node] *= left / theirs;
  keepOwn(others, totals, own, clashes);
}
