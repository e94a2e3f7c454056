import type { Given, Links } from "@regrain/core";

export type StripeNeed = "partition" | "coarseFlows" | "links";

/** What is left of a total after rounding of this relative size is nothing. */
const ROUNDING = 1e-9;

/** For each group J, the share F_IJ / Σ_K F_KJ of its purchases that comes from each group I. */
export function tableShares({ layer, partition, coarseFlows }: Given<StripeNeed>): Map<number, number>[] {
  const columns = Array.from({ length: partition.groups }, () => new Map<number, number>());
  const add = (from: number, to: number, flow: number): unknown =>
    columns[to].set(from, (columns[to].get(from) ?? 0) + flow);
  for (const [cell, flow] of coarseFlows.weight.entries()) {
    add(coarseFlows.source[cell], coarseFlows.target[cell], flow);
    if (!layer.directed) add(coarseFlows.target[cell], coarseFlows.source[cell], flow);
  }
  return columns.map((column) => scaledTo(1, [...column]));
}

/** From group to node. An undirected layer has them under sales. */
export function knownPurchases({ layer, purchases, sales }: Given): Links | undefined {
  return layer.directed ? purchases : sales && { ...sales, source: sales.target, target: sales.source };
}

/** What each node buys from each group. What is not `known` of its total goes to its other groups, as in the table. */
export function purchasesByNode(given: Given<StripeNeed>, known: Links): Map<number, number>[] {
  const shares = tableShares(given);
  const bought = Array.from({ length: given.layer.size }, () => new Map<number, number>());
  for (const [row, flow] of known.weight.entries()) {
    if (!Number.isNaN(flow)) bought[known.target[row]].set(known.source[row], flow);
  }
  return bought.map((own, node) => {
    const total = given.layer.strength.in[node];
    const rest = total - sumOf([...own]);
    if (rest <= ROUNDING * total) return own;
    const open = [...shares[given.partition.groupOf[node]]].filter(([group]) => !own.has(group));
    return new Map([...own, ...scaledTo(rest, open)]);
  });
}

type Amounts = readonly (readonly [group: number, amount: number])[];

function sumOf(amounts: Amounts): number {
  return amounts.reduce((sum, [, amount]) => sum + amount, 0);
}

function scaledTo(total: number, amounts: Amounts): Map<number, number> {
  const sum = sumOf(amounts);
  return new Map(amounts.filter(([, amount]) => amount > 0).map(([group, amount]) => [group, total * (amount / sum)]));
}
