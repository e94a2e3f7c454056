import type { Links } from "@regrain/core";
import type { Table } from "../table.js";

/** The coarse table as a sparse matrix T. Undirected, it is symmetric, and a group's inner flow counts twice. */
export interface FlowMatrix extends Links {
  readonly rowSums: Float64Array;
  readonly columnSums: Float64Array;
}

export function flowMatrix({ layer, partition, blocks }: Table): FlowMatrix {
  const entries = layer.directed
    ? blocks
    : [...blocks, ...blocks.map(({ from, to, flow }) => ({ from: to, to: from, flow }))];
  const [rowSums, columnSums] = [0, 1].map(() => new Float64Array(partition.groups));
  for (const { from, to, flow } of entries) {
    rowSums[from] += flow;
    columnSums[to] += flow;
  }
  return {
    source: Int32Array.from(entries, ({ from }) => from),
    target: Int32Array.from(entries, ({ to }) => to),
    weight: Float64Array.from(entries, ({ flow }) => flow),
    rowSums,
    columnSums,
  };
}

/** Moves the amount at each group on along its flows, or back against them, in proportion to their size. */
export function follow(matrix: FlowMatrix, amounts: Float64Array, direction: "along" | "against"): Float64Array {
  const { source, target, weight, rowSums, columnSums } = matrix;
  const [from, to, totals] = direction === "along" ? [source, target, rowSums] : [target, source, columnSums];
  const moved = new Float64Array(amounts.length);
  for (let entry = 0; entry < weight.length; entry++) {
    moved[to[entry]] += amounts[from[entry]] * (weight[entry] / totals[from[entry]]);
  }
  return moved;
}
