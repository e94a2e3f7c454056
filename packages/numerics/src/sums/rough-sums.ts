import { firstBelow, type Ranking } from "../rank.js";
import { addMoments, interpolate, momentsToWeights, ORDER, POINT_DEPTH, valuesToCoefficients } from "./chebyshev.js";
import { type PairSet, panelledRange } from "./pair-set.js";
import { isSmoothWithin, type MassFunction, noiseFloor } from "./smoothness.js";

const DIRECT_PAIRS = 400;

/** A run of nodes in falling order, which is a panel of its own width. */
class Run {
  readonly ranking: Ranking;
  readonly start: number;
  readonly end: number;
  readonly logTop: number;
  readonly span: number;
  /** For a run of columns its points' weights, and for a run of rows the sums gathered at its points. */
  atPoints?: Float64Array;
  halves?: [Run, Run];

  constructor(ranking: Ranking, start = 0, end = ranking.values.length) {
    this.ranking = ranking;
    this.start = start;
    this.end = end;
    this.logTop = Math.log(ranking.values[start]);
    this.span = this.logTop - Math.log(ranking.values[end - 1]);
  }

  split(): [Run, Run] {
    const { ranking, start, end } = this;
    const middle = firstBelow(ranking.values, Math.exp(this.logTop - this.span / 2), start + 1, end - 1);
    this.halves ??= [new Run(ranking, start, middle), new Run(ranking, middle, end)];
    return this.halves;
  }

  points(): Float64Array {
    return POINT_DEPTH.map((depth) => Math.exp(this.logTop - depth * this.span));
  }

  /** Kept below 1, where the next panel would begin. */
  depthOf(rank: number): number {
    const depth = this.span > 0 ? (this.logTop - Math.log(this.ranking.values[rank])) / this.span : 0;
    return Math.min(depth, 1 - Number.EPSILON);
  }
}

/**
 * Row sums for a function with kinks or jumps, in O(N log N). A kink runs along a line x·y = constant, so the plane of
 * pairs is halved until each piece is either clear of it, and gets panels, or small enough to sum directly.
 */
export function addRoughRowSums(sums: Float64Array, pairs: PairSet, f: MassFunction, weights?: Float64Array): void {
  const { rows, columns, sameNodes } = pairs;
  const weightOf = (node: number): number => (weights ? weights[node] : 1);
  const x = withoutHeld(rows.ranking, rows.depth);
  const y = withoutHeld(columns.ranking, columns.depth);
  const floor = noiseFloor(f, panelledRange(pairs).logTop);

  function addDirect(row: Run, column: Run): void {
    for (let i = row.start; i < row.end; i++) {
      let sum = 0;
      for (let j = column.start; j < column.end; j++) sum += weightOf(y.nodes[j]) * f(x.values[i] * y.values[j]);
      sums[x.nodes[i]] += sum;
    }
  }

  function addPanelled(row: Run, column: Run): void {
    if (!column.atPoints) {
      const moments = new Float64Array(ORDER);
      for (let j = column.start; j < column.end; j++) addMoments(moments, column.depthOf(j), weightOf(y.nodes[j]));
      column.atPoints = momentsToWeights(moments);
    }
    row.atPoints ??= new Float64Array(ORDER);
    const [rowPoints, columnPoints] = [row.points(), column.points()];
    for (let a = 0; a < ORDER; a++) {
      for (let b = 0; b < ORDER; b++) row.atPoints[a] += column.atPoints[b] * f(rowPoints[a] * columnPoints[b]);
    }
  }

  function visit(row: Run, column: Run): void {
    const span = row.span + column.span;
    if ((row.end - row.start) * (column.end - column.start) <= DIRECT_PAIRS) addDirect(row, column);
    else if (span === 0) addTied(row, column);
    else if (span <= 1.25 && isSmoothWithin(f, row.logTop + column.logTop, span, floor)) addPanelled(row, column);
    else if (row.span > column.span) for (const half of row.split()) visit(half, column);
    else for (const half of column.split()) visit(row, half);
  }

  function addTied(row: Run, column: Run): void {
    let weight = 0;
    for (let j = column.start; j < column.end; j++) weight += weightOf(y.nodes[j]);
    const sum = weight * f(x.values[row.start] * y.values[column.start]);
    for (let i = row.start; i < row.end; i++) sums[x.nodes[i]] += sum;
  }

  function spread(row: Run): void {
    if (row.atPoints) {
      const coefficients = valuesToCoefficients(row.atPoints);
      for (let i = row.start; i < row.end; i++) sums[x.nodes[i]] += interpolate(coefficients, row.depthOf(i));
    }
    row.halves?.forEach(spread);
  }

  function addPair(i: number, j: number, sign: number): void {
    const mass = rows.values[i] * columns.values[j];
    if (mass > 0) sums[i] += sign * weightOf(j) * f(mass);
  }

  if (x.nodes.length > 0 && y.nodes.length > 0) {
    const root = new Run(x);
    visit(root, new Run(y));
    spread(root);
  }
  if (sameNodes) for (const i of x.nodes) addPair(i, i, -1);
  for (const i of x.nodes) for (const j of columns.held) addPair(i, j, 1);
  for (const i of rows.held) for (const j of columns.ranking.nodes) if (!(sameNodes && i === j)) addPair(i, j, 1);
}

function withoutHeld({ nodes, values }: Ranking, depth: Float64Array): Ranking {
  return {
    nodes: nodes.filter((node) => depth[node] >= 0),
    values: values.filter((_, rank) => depth[nodes[rank]] >= 0),
  };
}
