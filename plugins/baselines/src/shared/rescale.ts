import { type FitTools, formatNumber, type Layer, RegrainError } from "@regrain/core";
import { fitMargins } from "@regrain/numerics";
import { checkTotals, matchedTotals, quoteNode } from "./totals.js";

/** The largest relative error of a total that still counts as met. */
const ACCEPTED_GAP = 1e-6;

/** Multiplies a symmetric matrix K by a vector. */
export type Product = (values: Float64Array) => Float64Array;

/** The a and b for which the rows and columns of aᵢ·Kᵢⱼ·bⱼ add up to the strengths. If undirected, a = b. */
export function rescale(
  layer: Layer,
  times: Product,
  tools: FitTools,
  cure: string,
): Record<"out" | "in", Float64Array> {
  checkTotals(layer, tools);
  const totals = matchedTotals(layer);
  const root = Math.sqrt(layer.totalStrength);
  const [rows, columns] = [totals.out, totals.in].map((side) => side.map((total) => total / root));
  const { gap, entry } = fitMargins([
    { targets: totals.out, factors: rows, sums: () => times(columns) },
    { targets: totals.in, factors: columns, sums: () => times(rows) },
  ]);
  if (!(gap <= ACCEPTED_GAP)) {
    const state = gap < Infinity ? `is still off by a share of ${formatNumber(gap)}` : "cannot be reached";
    throw new RegrainError(
      "no-convergence",
      `Rescaling rows and columns does not meet the totals: that of ${quoteNode(entry, tools)} ${state}. ${cure}`,
    );
  }
  if (layer.directed) return { out: rows, in: columns };
  const both = rows.map((row, node) => Math.sqrt(row) * Math.sqrt(columns[node]));
  return { out: both, in: both };
}
