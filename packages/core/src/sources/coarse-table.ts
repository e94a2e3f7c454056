import type { Layer } from "../data/layer.js";
import { mergeLinks } from "../data/merge-links.js";
import { activeNodes, nodeTotals } from "../data/network.js";
import type { Partition } from "../data/partition.js";
import type { EdgeTable, Links } from "../data/tables.js";
import { RegrainError } from "../result.js";
import { describeUnmatched, formatNumber, nameSome } from "../text.js";
import { disagreement, groupTotals } from "./gaps.js";
import { groupFinder } from "./table-groups.js";

/** The user's table on the partition's groups. A cell with both a value and a withheld part is in both lists. */
export interface CoarseTable {
  readonly flows: Links;
  readonly withheld: Links;
}

const REST_OF_WORLD = /^(row|wrl_rest|other|overig|extra.*)$|rest|world|abroad|foreign|buitenland|^(im|ex)ports?$/i;
/** Sources that differ by less than this share agree. */
const CLOSE = 0.01;

/** The labels that have a flow or a withheld cell. */
export function activeLabels(table: EdgeTable): string[] {
  const { source = [], target = [] } = table.suppressed ?? {};
  return [...new Set([...activeNodes(table, true), ...source, ...target])].map((at) => table.ids[at]);
}

export function coarseTable(table: EdgeTable, layer: Layer, partition: Partition): CoarseTable {
  const groupOfLabel = Int32Array.from(table.ids, groupFinder(partition));
  const strangers = activeNodes(table, true).filter((at) => groupOfLabel[at] < 0);
  const onGroups = ({ source, target, weight }: Links): Links => {
    const between = weight.map((flow, row) =>
      groupOfLabel[source[row]] < 0 || groupOfLabel[target[row]] < 0 ? 0 : flow,
    );
    return mergeLinks({ source, target, weight: between }, groupOfLabel, {
      size: partition.groups,
      directed: layer.directed,
      selfLoops: true,
    });
  };
  const flows = onGroups(table);
  if (strangers.length > 0) {
    const labels = strangers.map((at) => table.ids[at]);
    const fitsWithout = disagreement(groupTotals(layer, partition, flows)) < CLOSE;
    throw new RegrainError(
      "unknown-group",
      `The coarse table has flows for groups with no node of any strength: ${describeUnmatched(labels, partition.names)}. ` +
        `The groups are ${nameSome(partition.names)}. ${cureFor(strangers, table, layer, fitsWithout)}`,
    );
  }
  const { source = new Int32Array(), target = source } = table.suppressed ?? {};
  return { flows, withheld: onGroups({ source, target, weight: new Float64Array(source.length).fill(1) }) };
}

function cureFor(strangers: readonly number[], table: EdgeTable, { directed }: Layer, fitsWithout: boolean): string {
  const labels = strangers.map((at) => table.ids[at]);
  const exclude = `--exclude-group ${labels.map((label) => JSON.stringify(label)).join(" ")}`;
  const outside = strangers.find((at) => REST_OF_WORLD.test(table.ids[at]));
  const guess = outside === undefined ? "" : `${nameSome([table.ids[outside]])} looks like the rest of the world. `;
  if (fitsWithout) return `${guess}The nodes' totals fit the table without those flows, so leave them out: ${exclude}.`;
  if (outside === undefined) return "Spell them alike, add the missing nodes, or leave these out (--exclude-group).";
  const totals = nodeTotals({ size: table.ids.length, directed, selfLoops: true }, table, table.weight);
  const [out, into] = [totals.out[outside], totals.in[outside]].map(formatNumber);
  return (
    `${guess}If the nodes' totals include their flows with it, add one node in that group, with ` +
    `${directed ? `strength_out ${out} and strength_in ${into}` : `strength ${out}`}. If not, leave it out: ${exclude}.`
  );
}
