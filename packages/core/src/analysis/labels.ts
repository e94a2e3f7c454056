import { selectNodes } from "../data/nodes.js";
import type { NodeTable } from "../data/tables.js";
import type { SavedModel } from "../pipeline/fitted-model.js";

/** What some nodes are called. An unknown name or group is "". */
export interface NodeLabels {
  readonly ids: readonly string[];
  readonly names: readonly string[];
  readonly groups: readonly string[];
}

/** The rows of `table` for `ids`, which start with the model's. Names and groups that it lacks come from the model. */
export function labelledNodes(ids: readonly string[], table: NodeTable | undefined, model?: SavedModel): NodeTable {
  const nodes = selectNodes(table, ids);
  const { groupNames, given } = model ?? {};
  const grouped = groupNames && given?.partition && Array.from(given.partition.groupOf, (group) => groupNames[group]);
  const columns = { ...nodes.columns };
  for (const [key, saved] of Object.entries({ name: model?.names, group: grouped ?? model?.groupLabels })) {
    if (saved) columns[key] = ids.map((_, node) => nodes.columns[key]?.[node] || (saved[node] ?? ""));
  }
  return { ...nodes, columns };
}

export function labelsOf({ ids, columns }: NodeTable, nodes: Int32Array): NodeLabels {
  const pick = (texts?: readonly string[]): string[] => Array.from(nodes, (node) => texts?.[node] ?? "");
  return { ids: pick(ids), names: pick(columns.name), groups: pick(columns.group) };
}
