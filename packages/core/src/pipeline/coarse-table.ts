import { aggregateLayer, type Layer } from "../data/layer.js";
import { mergeLinks } from "../data/merge-links.js";
import { activeNodes, type Network, nodeTotals } from "../data/network.js";
import type { Partition } from "../data/partition.js";
import type { EdgeTable } from "../data/tables.js";
import { RegrainError, type Warning } from "../result.js";
import { describeUnmatched, formatNumber, nameSome } from "../text.js";
import { TOTALS_TOLERANCE } from "./node-layer.js";

const GAPS_NAMED = 3;

/** The user's table of flows as a network on the partition's groups, whose strengths are the summed node strengths. */
export function coarseNetwork(
  table: EdgeTable,
  layer: Layer,
  partition: Partition,
  warn: (warning: Warning) => void,
): Network {
  const groupOfName = new Map(partition.names.map((name, group) => [name, group]));
  const groupOfId = (id: string): number | undefined =>
    groupOfName.get(id) ?? groupOfName.get(partition.respell?.(id) ?? id);
  const unknown = activeNodes(table, true)
    .map((node) => table.ids[node])
    .filter((id) => groupOfId(id) === undefined);
  if (unknown.length > 0) {
    throw new RegrainError(
      "unknown-group",
      `The coarse table has flows for groups with no node of any strength: ${describeUnmatched(unknown, partition.names)}. ` +
        `The groups are ${nameSome(partition.names)}. Spell them alike, add the missing nodes, or leave these out of the coarse table.`,
    );
  }
  const groups = aggregateLayer(layer, partition);
  const coarse = {
    ...groups,
    ...mergeLinks(
      table,
      Int32Array.from(table.ids, (id) => groupOfId(id) ?? -1),
      groups,
    ),
  };
  const gaps = describeGaps(coarse, partition.names);
  if (gaps) warn({ code: "totals-mismatch", message: gaps });
  return coarse;
}

function describeGaps(coarse: Network, names: readonly string[]): string | undefined {
  const totals = nodeTotals(coarse, coarse, coarse.weight);
  const gaps = (coarse.directed ? (["out", "in"] as const) : (["out"] as const))
    .flatMap((side) =>
      names.map((name, group) => ({ name, side, table: totals[side][group], nodes: coarse.strength[side][group] })),
    )
    .filter(({ table, nodes }) => Math.abs(table - nodes) > TOTALS_TOLERANCE * Math.max(table, nodes))
    .sort((a, b) => Math.abs(b.table - b.nodes) - Math.abs(a.table - a.nodes));
  if (gaps.length === 0) return undefined;
  const largest = gaps.slice(0, GAPS_NAMED).map(({ name, side, table, nodes }) => {
    const label = `${nameSome([name])}${coarse.directed ? ` (${side})` : ""}`;
    return `${label} has ${formatNumber(table)} in the table and ${formatNumber(nodes)} from its nodes`;
  });
  const hint = coarse.directed
    ? "Check the units and the groups."
    : "Check the units and the groups; undirected, a→b and b→a add up, and a flow inside a group counts twice in its total.";
  const count = new Set(gaps.map(({ name }) => name)).size;
  return `The coarse table's totals disagree with the summed node strengths for ${count} of ${names.length} groups. The largest gaps: ${largest.join("; ")}. ${hint}`;
}
