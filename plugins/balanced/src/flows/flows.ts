import type { Side } from "../problem/ports.js";
import type { Frame } from "./frame.js";
import type { Product } from "./product.js";

/** An unknown cell that the fit leaves this little of its estimate is empty. */
export const EMPTY = 1e-7;

/** The expected flows, with all that it takes to read them. */
export interface Flows {
  readonly frame: Frame;
  readonly factors: Product;
  /** Each cell's open flow; for an unknown cell, the fitted one. */
  readonly cellTotals: Float64Array;
}

export function flowsOf(frame: Frame, factors: Product): Flows {
  const { table, cellTotals } = frame.problem;
  const unknown = table.isUnknown.includes(1) ? cellFlows({ frame, factors }) : cellTotals;
  const fitted = unknown.map((flow, cell) => (flow > EMPTY * table.flow[cell] ? flow : 0));
  return {
    frame,
    factors,
    cellTotals: cellTotals.map((total, cell) => (table.isUnknown[cell] ? fitted[cell] : total)),
  };
}

/** What each cell expects over its open pairs. */
export function cellFlows({ frame, factors }: Omit<Flows, "cellTotals">): Float64Array {
  return frame.sums.ofCells(factors).map((sum, cell) => Math.max(0, sum) * factors.cell[cell]);
}

/** Each node's expected total, fixed flows included. */
export function nodeFlows({ frame, factors }: Flows, side: Side): Float64Array {
  const { layer, ports, fixed } = frame.problem;
  const [totals, sums] = [new Float64Array(layer.size), frame.sums.ofPorts(side, factors)];
  for (let port = 0; port < sums.length; port++)
    totals[ports[side].nodeOf[port]] += Math.max(0, sums[port]) * factors[side][port];
  for (const { from, to, flow } of fixed) totals[side === "out" ? from : to] += flow || 0;
  return totals;
}
