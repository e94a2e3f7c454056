// In a sparse network, all but a corner of strong pairs lie where f is a short power series in the mass. A power of
// x·y sums over rows and columns apart, so a pair of node sets costs a dozen values of f and its corner.
import type { Axis } from "./axis.js";
import type { PairSet } from "./pair-set.js";
import { powerSeries, TERMS } from "./power-series.js";
import { type RowTerm, rowSums } from "./row-sums.js";
import type { MassFunction } from "./smoothness.js";

/** A corner of more pairs than this is slower than panels. */
const LARGEST_CORNER = 4000;

/** The sums of the first rows in falling order, which reach into the corner, and a polynomial for all others. */
interface SplitRows {
  readonly first: readonly number[];
  /** A later row's sum is Σ rest[k]·vᵏ⁺¹, where v is its base over that of the first such row. */
  readonly rest: readonly number[];
}

/** Σ f(mass) over the pairs, for f as `powerSeries` needs it; nothing if they are better left to panels. */
export function seriesTotal(pairs: PairSet, f: MassFunction, exponent: number): number | undefined {
  const split = splitRows(pairs, f, exponent);
  if (!split) return undefined;
  const { first, rest } = split;
  let sum = 0;
  for (const row of first) sum += row;
  if (rest.length === 0) return sum;
  const powers = pairs.rows.powerSums(exponent).reaching(first.length);
  for (let k = 0; k < rest.length; k++) sum += rest[k] * powers[first.length * TERMS + k];
  return sum;
}

/** `rowSums` for such functions, without weights on the columns. */
export function seriesRowSums(rows: Axis, terms: Iterable<RowTerm>, exponent: number): Float64Array {
  const { nodes } = rows.ranking;
  const byRank = new Float64Array(nodes.length);
  const startingAt: Float64Array[] = [];
  const panelled: RowTerm[] = [];
  for (const term of terms) {
    const split = splitRows(term.pairs, term.f, exponent);
    if (!split) {
      panelled.push(term);
      continue;
    }
    const { first, rest } = split;
    for (let rank = 0; rank < first.length; rank++) byRank[rank] += first[rank];
    startingAt[first.length] ??= new Float64Array(TERMS);
    for (let k = 0; k < rest.length; k++) startingAt[first.length][k] += rest[k];
  }
  addPolynomials(byRank, rows.powerSums(exponent).bases, startingAt);
  const sums = rowSums(rows, panelled);
  for (let rank = 0; rank < nodes.length; rank++) sums[nodes[rank]] += byRank[rank];
  return sums;
}

/** Each polynomial holds from its rank on. They merge on the way down, so that a row evaluates only one. */
function addPolynomials(byRank: Float64Array, bases: Float64Array, startingAt: readonly Float64Array[]): void {
  const merged = new Float64Array(TERMS);
  for (let rank = 0, unit = bases[0]; rank < bases.length; rank++) {
    const starting = startingAt[rank];
    if (starting) {
      const ratio = bases[rank] / unit;
      for (let k = 0, power = ratio; k < TERMS; k++, power *= ratio) merged[k] = power * merged[k] + starting[k];
      unit = bases[rank];
    }
    const v = bases[rank] / unit;
    let sum = 0;
    for (let k = TERMS - 1; k >= 0; k--) sum = v * (sum + merged[k]);
    byRank[rank] += sum;
  }
}

function splitRows({ rows, columns, sameNodes }: PairSet, f: MassFunction, exponent: number): SplitRows | undefined {
  if (sameNodes) return undefined;
  const x = rows.ranking.values;
  const y = columns.ranking.values;
  if (x.length === 0 || y.length === 0) return { first: [], rest: [] };
  const series = powerSeries(f, x[0] * y[0], exponent);
  const widths = series && cornerWidths(x, y, series.cut);
  if (!series || !widths) return undefined;

  const { coefficients } = series;
  const rowBases = rows.powerSums(exponent).bases;
  const columnSums = columns.powerSums(exponent);
  const powers = columnSums.reaching(Math.min(widths[0] ?? 0, y.length - 1));
  const unit = series.cut ** exponent;
  const first = widths.map((width, row) => {
    let sum = 0;
    if (width < y.length) {
      const u = (rowBases[row] * columnSums.bases[width]) / unit;
      for (let k = coefficients.length - 1; k >= 0; k--) sum = u * (sum + coefficients[k] * powers[width * TERMS + k]);
    }
    for (let column = 0; column < width; column++) sum += f(x[row] * y[column]);
    return sum;
  });
  const rest: number[] = [];
  if (first.length < x.length) {
    const u = (rowBases[first.length] * columnSums.bases[0]) / unit;
    for (let k = 0, power = u; k < coefficients.length; k++, power *= u) rest.push(coefficients[k] * power * powers[k]);
  }
  return { first, rest };
}

/** For each row that has masses above the cut, how many; nothing if they are too many in all. */
function cornerWidths(x: Float64Array, y: Float64Array, cut: number): number[] | undefined {
  const widths: number[] = [];
  for (let row = 0, pairs = 0; row < x.length && x[row] * y[0] > cut; row++) {
    let width = 1;
    while (width < y.length && width <= LARGEST_CORNER && x[row] * y[width] > cut) width++;
    pairs += width;
    if (pairs > LARGEST_CORNER) return undefined;
    widths.push(width);
  }
  return widths;
}
