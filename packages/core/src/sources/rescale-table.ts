import { fitTable } from "@regrain/numerics";
import type { NodeValues } from "../data/layer.js";
import { joinLinks } from "../data/merge-links.js";
import type { Links } from "../data/tables.js";

/** RAS on a table between groups. An undirected one stays so, and its inner flows count twice in the totals. */
export function rescaleTable(
  flows: Links,
  totals: NodeValues,
  directed: boolean,
): { flows: Links; gap: number; group: number } {
  const cells = directed ? flows : joinLinks(flows, { ...flows, source: flows.target, target: flows.source });
  const { weight, gap, entry } = fitTable(cells, totals.out, totals.in);
  const count = flows.weight.length;
  const fitted = directed ? weight : flows.weight.map((_, cell) => (weight[cell] + weight[count + cell]) / 2);
  return { flows: { source: flows.source, target: flows.target, weight: fitted }, gap, group: entry };
}
