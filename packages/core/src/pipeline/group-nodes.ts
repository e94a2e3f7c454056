import { exactSum } from "@regrain/numerics";
import { perDirection } from "../data/layer.js";
import { takeRows } from "../data/nodes.js";
import { type Partition, partitionByLabel } from "../data/partition.js";
import type { EdgeTable, NodeTable } from "../data/tables.js";
import { RegrainError, type Warning } from "../result.js";
import { activeLabels } from "../sources/coarse-table.js";
import { groupFinder, joinRanges, withoutLabels } from "../sources/table-groups.js";
import { describeUnmatched, formatNumber, nameSome } from "../text.js";
import type { NodeLayer } from "./node-layer.js";
import { partitionNodes } from "./partition-nodes.js";
import type { ReconstructInput } from "./reconstruct-types.js";

type Warn = (warning: Warning) => void;

export interface GroupedLayer extends NodeLayer {
  readonly partition?: Partition;
  /** The coarse table without the groups that are excluded. */
  readonly table?: EdgeTable;
  /** Which labels of groups and ids of nodes the user left out. */
  readonly excluded?: { readonly group: (label: string) => boolean; readonly nodes: ReadonlySet<string> };
}

/** Groups the nodes as the coarse table does. If the model `readsTable`, the groups that it lacks are left out. */
export function groupNodes(input: ReconstructInput, all: NodeLayer, readsTable: boolean, warn: Warn): GroupedLayer {
  const { coarse, coarseLinks, aggregation, excludeGroups = [] } = input;
  const isGrouped = [coarse, coarseLinks, aggregation, excludeGroups[0]].some((given) => given !== undefined);
  if (!isGrouped || all.layer.size === 0) return all;
  const labels = coarse ? activeLabels(coarse) : [];
  const partition = joinRanges(partitionOf(input, all.nodes, labels, warn), labels);
  const find = groupFinder(partition);

  const unknown = excludeGroups.filter((name) => find(name) < 0 && !coarse?.ids.includes(name));
  if (unknown.length > 0) {
    const names = describeUnmatched(unknown, [...partition.names, ...labels]);
    throw new RegrainError("unknown-group", `Cannot exclude ${names}: the groups are ${nameSome(partition.names)}.`);
  }
  const excluded = new Set(excludeGroups.map(find).filter((group) => group >= 0));
  const isExcluded = (label: string): boolean => excludeGroups.includes(label) || excluded.has(find(label));
  const table = coarse && withoutLabels(coarse, isExcluded);
  const listed = new Set(table ? activeLabels(table).map(find) : []);
  // A label that matches no group is refused later, and is likelier to be a misspelling of a group that seems absent.
  const judged = readsTable && listed.size > 0 && !listed.has(-1);
  const absent = judged
    ? [...partition.names.keys()].filter((group) => !listed.has(group) && !excluded.has(group))
    : [];
  const kept = withoutGroups(all, partition, new Set([...excluded, ...absent]));
  if (absent.length > 0) warn(absentGroups(absent, partition));
  const nodes = new Set(
    excluded.size > 0 ? all.nodes.ids.filter((_, node) => excluded.has(partition.groupOf[node])) : [],
  );
  return { ...kept, table, excluded: { group: isExcluded, nodes } };
}

function partitionOf(input: ReconstructInput, nodes: NodeTable, tableLabels: readonly string[], warn: Warn): Partition {
  const { registry, aggregation, distances } = input;
  if (aggregation !== undefined) return partitionNodes(registry, aggregation, { nodes, distances, tableLabels }, warn);
  const labels = nodes.columns.group;
  if (!labels) {
    const others = Object.keys(nodes.columns);
    const listing = others.length > 0 ? ` It has ${nameSome(others)}.` : "";
    throw new RegrainError(
      "missing-input",
      `The node table has no group column.${listing} Add one, or say how to group the nodes (--aggregate).`,
    );
  }
  const ungrouped = nodes.ids.filter((_, row) => !labels[row]);
  if (ungrouped.length > 0) {
    throw new RegrainError(
      "missing-group",
      `These nodes have no group: ${nameSome(ungrouped)}. Fill in their group column.`,
    );
  }
  return partitionByLabel(labels);
}

function withoutGroups(all: NodeLayer, partition: Partition, gone: ReadonlySet<number>): GroupedLayer {
  if (gone.size === 0) return { ...all, partition };
  const kept = [...partition.groupOf.keys()].filter((node) => !gone.has(partition.groupOf[node]));
  const strength = perDirection(all.layer.directed, (side) =>
    Float64Array.from(kept, (node) => all.layer.strength[side][node]),
  );
  return {
    ...all,
    layer: { ...all.layer, size: kept.length, strength, totalStrength: exactSum(strength.out) },
    nodes: takeRows(all.nodes, kept),
    rows: Int32Array.from(kept, (node) => all.rows[node]),
    partition: {
      ...partitionByLabel(kept.map((node) => partition.names[partition.groupOf[node]])),
      respell: partition.respell,
    },
  };
}

function absentGroups(absent: readonly number[], { names, groupOf }: Partition): Warning {
  const gone = new Set(absent);
  const nodes = groupOf.reduce((count, group) => count + Number(gone.has(group)), 0);
  const message =
    `The coarse table has no flow for ${nameSome(absent.map((group) => names[group]))}. Their nodes, ${formatNumber(nodes)} in all, ` +
    "were left out of the fit, and get no links. Add those groups to the table, or confirm this with --exclude-group.";
  return { code: "group-not-in-table", message };
}
