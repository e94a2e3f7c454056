import { aggregateLayer, type Layer } from "../data/layer.js";
import { nodeTotals } from "../data/network.js";
import { type Grouping, groupMembers } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import type { Claim, Claims } from "./claims.js";
import type { Side } from "./gaps.js";

/** A guess that would be impossible gives way to this much of the most that is possible. */
export const OF_THE_MOST = 0.9;

/**
 * Gives the nodes their group's total on the `missing` side. Of each cell they get their `claims`, and the rest in
 * proportion to their strength on the other side.
 */
export function shareOut(
  layer: Layer,
  partition: Grouping,
  flows: Links,
  missing: Side,
  claims: Claims = { out: [], in: [] },
): Layer {
  const { groups, groupOf } = partition;
  const knownSide = missing === "in" ? "out" : "in";
  const [own, other] = missing === "in" ? [flows.target, flows.source] : [flows.source, flows.target];
  const members = groupMembers(partition);
  const share = sharesOf(layer.strength[knownSide], members);

  const claimed = new Float64Array(layer.size);
  const cells = new Map(Array.from(flows.weight, (left, at) => [own[at] * groups + other[at], { left, open: 1 }]));
  const cellOf = ({ node, group }: Claim): { left: number; open: number } =>
    cells.get(groupOf[node] * groups + group) ?? { left: 0, open: 1 };
  for (const claim of claims[missing]) {
    claimed[claim.node] += claim.flow;
    cellOf(claim).left -= claim.flow;
    if (claim.isAll) cellOf(claim).open -= share[claim.node];
  }
  const perShare = ({ left, open }: { left: number; open: number }): number =>
    left > 0 && open > Number.EPSILON * layer.size ? left / open : 0;
  const ofGroup = new Float64Array(groups);
  for (const [key, cell] of cells) ofGroup[Math.floor(key / groups)] += perShare(cell);
  const ofNode = Float64Array.from(groupOf, (group) => ofGroup[group]);
  for (const claim of claims[missing]) if (claim.isAll) ofNode[claim.node] -= perShare(cellOf(claim));
  const guessed = ofNode.map((rest, node) => (rest > 1e-12 * ofGroup[groupOf[node]] ? rest * share[node] : 0));

  if (!layer.selfLoops) {
    const coarse = aggregateLayer(layer, partition);
    const [ofNodes, inTable] = [coarse.strength[knownSide], nodeTotals(coarse, flows, flows.weight)[knownSide]];
    const inner = new Float64Array(groups);
    for (const [at, flow] of flows.weight.entries()) if (own[at] === other[at]) inner[own[at]] = flow;
    const known = layer.strength[knownSide].map(
      (strength, node) => (inTable[groupOf[node]] * strength) / ofNodes[groupOf[node]] || 0,
    );
    const [given, shared] = [
      innerRoom(known, claims[knownSide], partition),
      innerRoom(claimed, claims[missing], partition),
    ];
    const firm = (node: number): number => given.most[node] + shared.most[node];
    for (const [group, nodes] of members.entries()) leaveRoom(nodes, guessed, firm, shared.settled, inner[group]);
  }
  return { ...layer, strength: { ...layer.strength, [missing]: claimed.map((flow, node) => flow + guessed[node]) } };
}

/** A node that sells nothing may still buy, so it counts as its group's smallest. */
function sharesOf(strength: Float64Array, members: readonly Int32Array[]): Float64Array {
  const share = new Float64Array(strength.length);
  for (const nodes of members) {
    const least = nodes.reduce((least, node) => Math.min(least, strength[node] || Infinity), Infinity);
    const size = (node: number): number => strength[node] || (least < Infinity ? least : 1);
    const total = nodes.reduce((sum, node) => sum + size(node), 0);
    for (const node of nodes) share[node] = size(node) / total;
  }
  return share;
}

/** The most of each node's total that can stay inside its group, and the nodes for which the claims settle that. */
function innerRoom(
  totals: Float64Array,
  claims: readonly Claim[],
  { groupOf }: Grouping,
): { most: Float64Array; settled: Set<number> } {
  const [most, settled] = [totals.slice(), new Set<number>()];
  for (const { node, group, flow } of claims) if (group !== groupOf[node]) most[node] -= flow;
  for (const { node, group, flow, isAll } of claims) {
    if (group !== groupOf[node] || !isAll) continue;
    most[node] = flow;
    settled.add(node);
  }
  return { most, settled };
}

/** Without loops, the nodes other than the largest must be left enough to carry the flow inside the group. */
function leaveRoom(
  nodes: Int32Array,
  guessed: Float64Array,
  firm: (node: number) => number,
  settled: ReadonlySet<number>,
  inner: number,
): void {
  const free = (node: number): number => (settled.has(node) ? 0 : guessed[node]);
  const both = (node: number): number => firm(node) + free(node);
  const largest = nodes.reduce((best, node) => (both(node) > both(best) ? node : best));
  const others = nodes.filter((node) => node !== largest);
  const sumOf = (term: (node: number) => number): number => others.reduce((sum, node) => sum + term(node), 0);
  const [lack, theirs] = [inner - sumOf(both), sumOf(free)];
  if (lack <= 0 || theirs === 0) return;
  const moved = free(largest) - OF_THE_MOST * Math.max(0, free(largest) - lack);
  guessed[largest] -= moved;
  for (const node of others) guessed[node] += (moved * free(node)) / theirs;
}
