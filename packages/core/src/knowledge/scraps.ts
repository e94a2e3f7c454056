import type { Layer } from "../data/layer.js";
import type { Partition } from "../data/partition.js";
import type { EdgeTable, Links, Pairs } from "../data/tables.js";
import type { Knowledge } from "../extension/model.js";
import { RegrainError } from "../result.js";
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
}

/** Numbers the scraps, and refuses those that contradict the totals. `allIds` has the nodes without flow too. */
export function scrapsOf(
  { known, purchases, sales }: ScrapTables,
  totals: Totals,
  allIds: readonly string[],
): Pick<Knowledge, "knownPairs" | "purchases" | "sales"> {
  if (!known && !purchases && !sales) return {};
  const { layer, ids, partition } = totals;
  const [numberOf, listed] = [new Map(ids.map((id, node) => [id, node])), new Set(allIds)];
  const node: End = { noun: "node", labels: ids, find: (id) => numberOf.get(id) ?? -1, isIdle: (id) => listed.has(id) };
  const group = (): End => {
    if (partition) return { noun: "group", labels: partition.names, find: groupFinder(partition), isIdle: () => false };
    throw new RegrainError("missing-input", "Purchases and sales by group need the flows between groups (--coarse).");
  };
  if (purchases && sales && !layer.directed) {
    throw new RegrainError(
      "bad-call",
      "In an undirected network, purchases and sales are one thing. Give one of the two, or --directed.",
    );
  }
  const rows = {
    known: known && new ScrapRows(known, "the known pairs (--known)", [node, node], !layer.directed),
    purchases: purchases && new ScrapRows(purchases, "the purchases (--purchases)", [group(), node]),
    sales: sales && new ScrapRows(sales, "the sales (--sales)", [node, group()]),
  };
  checkBudgets(rows, totals);
  const [knownPairs, bought, sold] = [rows.known?.links, rows.purchases?.links, rows.sales?.links];
  if (layer.directed || !bought) return { knownPairs, purchases: bought, sales: sold };
  return { knownPairs, sales: { ...bought, source: bought.target, target: bought.source } };
}
