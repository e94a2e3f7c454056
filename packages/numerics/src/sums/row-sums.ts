import type { Axis, AxisWeights } from "./axis.js";
import { ORDER, POINT_DEPTH, valuesToCoefficients } from "./chebyshev.js";
import { forHeldPairs, isSmoothOver, type PairSet } from "./pair-set.js";
import { passesFor } from "./passes.js";
import { addRoughRowSums } from "./rough-sums.js";
import type { MassFunction } from "./smoothness.js";

/** Weights on the columns' nodes, compressed once however many sums use them. */
export interface ColumnWeights {
  readonly perNode?: Float64Array;
  readonly compressed: AxisWeights;
}

export function columnWeights(columns: Axis, perNode?: Float64Array): ColumnWeights {
  return { perNode, compressed: columns.weigh(perNode) };
}

export interface RowTerm {
  readonly pairs: PairSet;
  readonly f: MassFunction;
  readonly weights?: ColumnWeights;
}

/**
 * For each node i of `rows`, Σ over the terms and their columns j of weight_j · f(x_i · y_j). It costs O(N) once, plus
 * a few thousand evaluations per term.
 */
export function rowSums(rows: Axis, terms: Iterable<RowTerm>): Float64Array {
  const sums = new Float64Array(rows.values.length);
  const atPoints = new Float64Array(rows.points.length);
  for (const { pairs, f, weights = columnWeights(pairs.columns) } of terms) {
    if (!isSmoothOver(pairs, f)) {
      addRoughRowSums(sums, pairs, f, weights.perNode);
      continue;
    }
    addHeldRows(sums, pairs, f, weights.compressed);
    addHeldColumns(atPoints, pairs, f, weights.compressed.held);
    addPanelPairs(atPoints, pairs, f, weights.compressed.points);
    if (pairs.sameNodes) subtractDiagonal(sums, pairs, f, weights.perNode);
  }
  passesFor(sums.length).addInterpolated(valuesToCoefficients(atPoints), rows.depth, sums);
  return sums;
}

function addHeldRows(sums: Float64Array, pairs: PairSet, f: MassFunction, weights: AxisWeights): void {
  const { rows, columns } = pairs;
  forHeldPairs(pairs, (row, column, mass) => {
    sums[rows.held[row]] += weights.held[column] * f(mass);
  });
  for (const node of rows.held) {
    const x = rows.values[node];
    for (let k = 0; x > 0 && k < columns.points.length; k++) {
      if (weights.points[k] !== 0) sums[node] += weights.points[k] * f(x * columns.points[k]);
    }
  }
}

function addHeldColumns(atPoints: Float64Array, pairs: PairSet, f: MassFunction, weights: Float64Array): void {
  const { rows, columns } = pairs;
  for (let column = 0; column < columns.held.length; column++) {
    const y = columns.values[columns.held[column]];
    for (let k = 0; y > 0 && k < atPoints.length; k++) atPoints[k] += weights[column] * f(rows.points[k] * y);
  }
}

const PAIR_RATIO = Float64Array.from({ length: ORDER * ORDER }, (_, at) =>
  Math.exp(-POINT_DEPTH[Math.floor(at / ORDER)] - POINT_DEPTH[at % ORDER]),
);

// All pairs of panels whose depths have the same sum share one symmetric table of f.
function addPanelPairs(atPoints: Float64Array, pairs: PairSet, f: MassFunction, weights: Float64Array): void {
  const { rows, columns } = pairs;
  if (rows.panels === 0 || columns.panels === 0) return;
  const table = new Float64Array(ORDER * ORDER);
  for (let depth = 0; depth < rows.panels + columns.panels - 1; depth++) {
    const top = Math.exp(rows.logTop + columns.logTop - depth);
    for (let a = 0; a < ORDER; a++) {
      for (let b = a; b < ORDER; b++) {
        table[a * ORDER + b] = f(top * PAIR_RATIO[a * ORDER + b]);
        table[b * ORDER + a] = table[a * ORDER + b];
      }
    }
    for (let panel = Math.max(0, depth - columns.panels + 1); panel <= Math.min(depth, rows.panels - 1); panel++) {
      const first = (depth - panel) * ORDER;
      for (let a = 0; a < ORDER; a++) {
        let sum = 0;
        for (let b = 0; b < ORDER; b++) sum += table[a * ORDER + b] * weights[first + b];
        atPoints[panel * ORDER + a] += sum;
      }
    }
  }
}

function subtractDiagonal(sums: Float64Array, pairs: PairSet, f: MassFunction, weights?: Float64Array): void {
  const { depth: rowDepth, values: x } = pairs.rows;
  const { depth: columnDepth, values: y } = pairs.columns;
  for (let node = 0; node < sums.length; node++) {
    if (rowDepth[node] >= 0 && columnDepth[node] >= 0)
      sums[node] -= (weights ? weights[node] : 1) * f(x[node] * y[node]);
  }
}
