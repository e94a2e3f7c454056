import { aggregateLayer, type Layer } from "../data/layer.js";
import { nodeTotals } from "../data/network.js";
import { type Grouping, groupMembers } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import type { Side } from "./gaps.js";

/** A node whose share would be impossible gets this much of the most that it can have. */
const OF_THE_MOST = 0.9;

/** Gives the nodes their group's total on the `missing` side, in proportion to their strength on the other. */
export function shareOut(layer: Layer, partition: Grouping, flows: Links, missing: Side): Layer {
  const knownSide = missing === "in" ? "out" : "in";
  const groups = aggregateLayer(layer, partition);
  const table = nodeTotals(groups, flows, flows.weight);
  const inner = new Float64Array(partition.groups);
  for (const [cell, group] of flows.source.entries())
    if (group === flows.target[cell]) inner[group] = flows.weight[cell];

  const shared = new Float64Array(layer.size);
  for (const [group, members] of groupMembers(partition).entries()) {
    const shareOf = (node: number): number => layer.strength[knownSide][node] / groups.strength[knownSide][group];
    const total = table[missing][group];
    const largest = members.reduce((best, node) => (shareOf(node) > shareOf(best) ? node : best));
    // Without loops, the other nodes must be left enough to carry the flow inside the group.
    const most = total + table[knownSide][group] * (1 - shareOf(largest)) - inner[group];
    const fair = total * shareOf(largest);
    const own = layer.selfLoops || members.length === 1 || fair <= most ? fair : OF_THE_MOST * Math.max(0, most);
    for (const node of members) {
      shared[node] = node === largest ? own : ((total - own) * shareOf(node)) / (1 - shareOf(largest));
    }
  }
  return { ...layer, strength: { ...layer.strength, [missing]: shared } };
}
