import { blockMasses } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import type { Table } from "../table.js";
import { type FlowMatrix, follow } from "./flow-matrix.js";

/** More rows of the table than this are thinned out, which keeps the work linear in the number of groups. */
const MAX_ROWS = 256;

/** Expected flows that each count `weight` times. */
interface Batch {
  readonly flows: Float64Array;
  readonly weight: number;
}

/** The block pairs that the link curve is fitted to: those in the chosen rows whose smoothed flow is positive. */
export interface SmoothedFlows {
  readonly batches: readonly Batch[];
  /** The summed weight of the linked ones. */
  readonly linked: number;
  readonly meanWeight: number;
  /** Whether all of them are linked. */
  readonly saturated: boolean;
}

/**
 * Gravity ignores that groups cluster. So each block pair's gravity flow is multiplied by how much likelier than chance
 * it is to arrive there in three steps: along a flow, back against another, and along a third.
 */
export function smoothedFlows(table: Table, matrix: FlowMatrix): SmoothedFlows {
  const { layer, partition, unit } = table;
  const massOf = blockMasses(layer, partition);
  const total = exactSum(matrix.rowSums);
  const rows = chooseRows(matrix);
  const chosen = new Set(rows);
  // Undirected, a block pair lies in two rows, and counts half in each.
  const share = layer.directed ? 1 : 0.5;
  const weightOf = (from: number, to: number): number =>
    layer.directed ? Number(chosen.has(from)) : (Number(chosen.has(from)) + Number(chosen.has(to))) / 2;

  const batches: Batch[] = [];
  let pairs = 0;
  for (const from of rows) {
    const start = new Float64Array(partition.groups).fill(1, from, from + 1);
    const arrivals = follow(matrix, follow(matrix, follow(matrix, start, "along"), "against"), "along");
    const flows = arrivals.map((arrival, to) =>
      arrival > 0 ? ((unit * massOf(from, to)) / layer.totalStrength) * arrival * (total / matrix.columnSums[to]) : 0,
    );
    pairs += flows.reduce((sum, flow, to) => sum + (flow > 0 ? (to !== from && chosen.has(to) ? share : 1) : 0), 0);
    batches.push(
      { flows: flows.slice(from, from + 1).filter((flow) => flow > 0), weight: 1 },
      { flows: flows.filter((flow, to) => flow > 0 && to !== from), weight: share },
    );
  }
  const all = batches.reduce((sum, { flows, weight }) => sum + weight * flows.length, 0);
  const linked = table.blocks.reduce((sum, { from, to }) => sum + weightOf(from, to), 0);
  return { batches, linked, meanWeight: all / pairs, saturated: linked >= all };
}

/** The rows with any flow, or evenly spaced ones in order of size. */
function chooseRows({ rowSums, columnSums }: FlowMatrix): number[] {
  const rows = [...rowSums.keys()].filter((row) => rowSums[row] > 0);
  if (rows.length <= MAX_ROWS) return rows;
  rows.sort((a, b) => rowSums[a] - rowSums[b] || columnSums[a] - columnSums[b]);
  return Array.from({ length: MAX_ROWS }, (_, k) => rows[Math.floor(((2 * k + 1) * rows.length) / (2 * MAX_ROWS))]);
}
