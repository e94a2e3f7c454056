import { type ColumnNeeds, pickColumns } from "../data/columns.js";
import { type Layer, type NodeValues, perDirection } from "../data/layer.js";
import type { NodeTable } from "../data/tables.js";
import { RegrainError, unwrap } from "../result.js";
import { nameSome } from "../text.js";

export const DEGREE_COLUMNS: ColumnNeeds = {
  degree: { description: "the number of partners", optional: true },
  degree_out: { description: "the number of nodes that it sends to", optional: true },
  degree_in: { description: "the number of nodes that it receives from", optional: true },
};

/** The degrees that the node table has for some of its nodes. */
export function degreesOf(nodes: NodeTable, layer: Layer): NodeValues | undefined {
  const filled = Object.entries(unwrap(pickColumns(nodes, DEGREE_COLUMNS, "The model")).numbers).filter(([, values]) =>
    values.some((value) => !Number.isNaN(value)),
  );
  const suited = new Map(filled.filter(([name]) => (name === "degree") !== layer.directed));
  if (filled.length > 0 && suited.size === 0) {
    throw new RegrainError(
      "bad-degree",
      layer.directed
        ? "A directed network has two degrees per node. Call the column degree_out or degree_in."
        : "An undirected network has one degree per node. Call the column degree, or give --directed.",
    );
  }
  if (suited.size === 0) return undefined;
  return perDirection(layer.directed, (side) => {
    const name = layer.directed ? `degree_${side}` : "degree";
    const values = suited.get(name) ?? new Float64Array(layer.size).fill(Number.NaN);
    const most = layer.size - Number(!layer.selfLoops);
    const wrong = nodes.ids.filter((_, node) =>
      layer.strength[side][node] > 0 ? values[node] < 1 || values[node] > most : Math.abs(values[node]) > 0,
    );
    if (wrong.length === 0) return values;
    throw new RegrainError(
      "contradiction",
      `The ${name} of ${nameSome(wrong)} contradicts the totals: a node with a flow has from 1 to ${most} partners, ` +
        "and one without has 0. Correct it, or leave it empty.",
    );
  });
}
