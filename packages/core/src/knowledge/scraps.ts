import type { Layer } from "../data/layer.js";
import type { Partition } from "../data/partition.js";
import type { EdgeTable, Links, NodeTable, Pairs } from "../data/tables.js";
import type { Knowledge } from "../extension/model.js";
import type { GroupedLayer } from "../pipeline/group-nodes.js";
import { RegrainError } from "../result.js";
import type { Claim, Claims } from "../sources/claims.js";
import type { Side } from "../sources/gaps.js";
import { groupFinder } from "../sources/table-groups.js";
import { checkBudgets } from "./budgets.js";
import { type End, ScrapRows } from "./scrap-rows.js";

/** Further knowledge, by id. Its flows are in the unit of the results. */
export interface ScrapTables {
  /** Between nodes: a flow, 0 for no link, or NaN for a link of unknown size. */
  readonly known?: EdgeTable;
  /** From groups to nodes, for all nodes or for some. */
  readonly purchases?: EdgeTable;
  /** From nodes to groups, likewise. */
  readonly sales?: EdgeTable;
}

/** The totals that the scraps must fit in. */
export interface Totals {
  readonly layer: Layer;
  readonly ids: readonly string[];
  readonly partition?: Partition;
  readonly flows?: Links;
  readonly unknownCells?: Pairs;
  /** Its totals were shared out around the scraps, so they bound nothing. */
  readonly missingSide?: Side;
}

export type Scraps = Readonly<Partial<Record<keyof ScrapTables, ScrapRows>>>;

/** Numbers the scraps. The node table has the nodes without flow too. */
export function numberScraps(
  { known, purchases, sales }: ScrapTables,
  { layer, nodes: { ids }, partition, excluded }: GroupedLayer,
  { ids: allIds, columns }: NodeTable,
): Scraps {
  if (!known && !purchases && !sales) return {};
  const [numberOf, listed] = [new Map(ids.map((id, node) => [id, node])), new Set(allIds)];
  const node: End = {
    noun: "node",
    labels: ids,
    find: (id) => numberOf.get(id) ?? -1,
    isIdle: (id) => listed.has(id),
    isExcluded: (id) => excluded?.nodes.has(id) ?? false,
  };
  const group = (): End => {
    if (!partition)
      throw new RegrainError("missing-input", "Purchases and sales by group need the flows between groups (--coarse).");
    const isExcluded = (label: string): boolean => excluded?.group(label) ?? false;
    const isIdle = (label: string): boolean => columns.group?.includes(label) ?? false;
    return { noun: "group", labels: partition.names, find: groupFinder(partition), isIdle, isExcluded };
  };
  if (purchases && sales && !layer.directed) {
    throw new RegrainError(
      "bad-call",
      "In an undirected network, purchases and sales are one thing. Give one of the two, or --directed.",
    );
  }
  return {
    known: known && new ScrapRows(known, "the known pairs (--known)", [node, node], !layer.directed),
    purchases: purchases && new ScrapRows(purchases, "the purchases (--purchases)", [group(), node]),
    sales: sales && new ScrapRows(sales, "the sales (--sales)", [node, group()]),
  };
}

/** What the scraps say of the flows between nodes and groups. */
export function claimsOf(scraps: Scraps, partition: Partition, directed: boolean): Claims {
  if (directed) return { out: claimsOn(["out"], scraps, partition), in: claimsOn(["in"], scraps, partition) };
  const both = claimsOn(["out", "in"], scraps, partition);
  return { out: both, in: both };
}

const ENDS = {
  out: { own: "source", other: "target", items: "sales" },
  in: { own: "target", other: "source", items: "purchases" },
} as const;

function claimsOn(sides: readonly Side[], scraps: Scraps, { groups, groupOf }: Partition): Claim[] {
  const claims = new Map<number, Claim>();
  const ends = sides.map((side) => ENDS[side]);
  for (const { own, other } of ends) {
    for (const scrap of scraps.known?.scraps ?? []) {
      const [node, group] = [scrap[own], groupOf[scrap[other]]];
      const flow = (claims.get(node * groups + group)?.flow ?? 0) + (scrap.weight || 0);
      claims.set(node * groups + group, { node, group, flow, isAll: false });
    }
  }
  for (const { own, other, items } of ends) {
    for (const scrap of scraps[items]?.scraps ?? []) {
      const [node, group] = [scrap[own], scrap[other]];
      claims.set(node * groups + group, { node, group, flow: scrap.weight || 0, isAll: true });
    }
  }
  return [...claims.values()];
}

/** The scraps as a model gets them. Those that contradict the totals are refused. */
export function scrapKnowledge(scraps: Scraps, totals: Totals): Pick<Knowledge, "knownPairs" | "purchases" | "sales"> {
  if (!scraps.known && !scraps.purchases && !scraps.sales) return {};
  checkBudgets(scraps, totals);
  const [knownPairs, bought, sold] = [scraps.known?.links, scraps.purchases?.links, scraps.sales?.links];
  if (totals.layer.directed || !bought) return { knownPairs, purchases: bought, sales: sold };
  return { knownPairs, sales: { ...bought, source: bought.target, target: bought.source } };
}
