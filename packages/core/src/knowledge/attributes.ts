import { type ColumnNeeds, pickColumns } from "../data/columns.js";
import type { Grouping } from "../data/partition.js";
import type { DistanceTable, NodeTable } from "../data/tables.js";
import type { Knowledge } from "../extension/model.js";
import { needsOf } from "../pipeline/resolve-model.js";
import { blame, culprit } from "../registry/blame.js";
import type { Resolved } from "../registry/registry.js";
import { unwrap, type Warning } from "../result.js";
import { placesOf } from "./places.js";

export function columnsOf(model: Resolved<"model">): ColumnNeeds | undefined {
  return blame(culprit(model), () => model.contribution.columns?.(model.options));
}

/** Gives each model the places and columns that it asks for. The rest is not looked at, so its faults do no harm. */
export function attributeSource(
  nodes: NodeTable,
  distances: DistanceTable | undefined,
  grouping: Grouping | undefined,
  warn: (warning: Warning) => void,
): (model: Resolved<"model">) => Pick<Knowledge, "places" | "columns"> {
  let places: Knowledge["places"];
  return (model) => {
    const [columns, takesPlaces] = [columnsOf(model), needsOf(model).includes("places")];
    if (takesPlaces) places ??= placesOf(nodes, distances, grouping, warn);
    return {
      places: takesPlaces ? places : undefined,
      columns: columns && unwrap(pickColumns(nodes, columns, `The model "${model.spec}"`)),
    };
  };
}
