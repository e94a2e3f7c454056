import { aggregateLayer, blockMasses } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import type { Table } from "../table.js";
import type { FlowMatrix } from "./flow-matrix.js";

/** Flows that vary by up to this many times the wMSM's own variance count as not dispersed. */
const TOLERATED_VARIANCE = 2;

/** Fixed, since the fitting need not converge where the margins can only just be met. */
const SWEEPS = 100;

/** The gravity flows as a matrix like T, in O(G) numbers: out[I]·in[J] off the diagonal. */
interface Gravity {
  readonly out: Float64Array;
  readonly in: Float64Array;
  readonly diagonal: Float64Array;
}

/** From 0, if the flows scatter about gravity as a wMSM with this ρ would have them, towards 1. */
export function dispersionOf(table: Table, matrix: FlowMatrix, rho: number): number {
  const squares = squaredMisfit(table, fitMargins(gravityOf(table), matrix));
  // Under the wMSM, a flow's variance is 2/ρ times its mean.
  const variance = (rho * squares) / (2 * exactSum(table.blocks.map(({ flow }) => flow)));
  return variance > TOLERATED_VARIANCE ? 1 - TOLERATED_VARIANCE / variance : 0;
}

function gravityOf({ layer, partition }: Table): Gravity {
  const { strength, totalStrength } = aggregateLayer(layer, partition);
  const massOf = blockMasses(layer, partition);
  return {
    out: strength.out.map((out) => out / totalStrength),
    in: strength.in,
    diagonal: strength.out.map((_, group) => ((layer.directed ? 1 : 2) * massOf(group, group)) / totalStrength),
  };
}

/** Rescales rows and columns in turn to the table's margins, which gravity misses where self-loops are ruled out. */
function fitMargins(gravity: Gravity, { rowSums, columnSums }: FlowMatrix): Gravity {
  const factors = (margins: Float64Array, own: Float64Array, facing: Float64Array, by: Float64Array): Float64Array => {
    const rest = sumsOfOthers(product(facing, by));
    return margins.map((margin, i) => (margin > 0 ? margin / (own[i] * rest[i] + gravity.diagonal[i] * by[i]) : 0));
  };
  let rows: Float64Array = new Float64Array(rowSums.length);
  let columns: Float64Array = new Float64Array(rowSums.length).fill(1);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    rows = factors(rowSums, gravity.out, gravity.in, columns);
    columns = factors(columnSums, gravity.in, gravity.out, rows);
  }
  return {
    out: product(gravity.out, rows),
    in: product(gravity.in, columns),
    diagonal: product(gravity.diagonal, product(rows, columns)),
  };
}

/** Σ(F − gravity)² over all block pairs. The empty ones are not visited: they are all pairs less the linked ones. */
function squaredMisfit({ layer: { directed }, blocks }: Table, { out, in: into, diagonal }: Gravity): number {
  const offDiagonal = (x: Float64Array, y: Float64Array): number => exactSum(product(x, sumsOfOthers(y)));
  const entries = offDiagonal(product(out, out), product(into, into)) + exactSum(product(diagonal, diagonal));
  // Undirected, a block pair's gravity flow is the mean of its two entries, or half of its diagonal one.
  const all = directed ? entries : (entries + offDiagonal(product(out, into), product(out, into))) / 4;
  const expected = blocks.map(({ from, to }) => {
    if (from === to) return diagonal[from] / (directed ? 1 : 2);
    return directed ? out[from] * into[to] : (out[from] * into[to] + out[to] * into[from]) / 2;
  });
  const onEmpty = Math.max(0, all - exactSum(expected.map((flow) => flow ** 2)));
  return onEmpty + exactSum(blocks.map(({ flow }, block) => (flow - expected[block]) ** 2));
}

function product(x: Float64Array, y: Float64Array): Float64Array {
  return x.map((value, i) => value * y[i]);
}

/** For each place, the sum of all other values. The total less its own would cancel where one value dominates. */
function sumsOfOthers(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length);
  for (let i = 1; i < values.length; i++) sums[i] = sums[i - 1] + values[i - 1];
  for (let i = values.length - 1, after = 0; i >= 0; after += values[i--]) sums[i] += after;
  return sums;
}
