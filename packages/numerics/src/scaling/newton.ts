// A regularised Newton step on the convex dual of proportional fitting, whose variables are the factors' logarithms.
import { dot } from "./dot.js";
import type { Margin } from "./margin.js";

/** The ridge is the gap over this, which keeps a step about this long even where the dual is flat. */
const REACH = 8;
const CG_TOLERANCE = 1e-3;
const MAX_CG_STEPS = 300;

/** Moves the factors, and returns the work in sweeps. The totals are `gap` from their targets. */
export function newtonStep(margins: readonly Margin[], gap: number, sweepsLeft: number): number {
  const ends = margins.map((_, last) =>
    margins.slice(0, last + 1).reduce((sum, { targets }) => sum + targets.length, 0),
  );
  const partOf = (all: Float64Array, margin: number): Float64Array => all.subarray(ends[margin - 1] ?? 0, ends[margin]);
  const [totals, shortfall] = [0, 1].map(() => new Float64Array(ends[ends.length - 1]));
  const sums = margins.map((margin) => margin.sums());
  for (const [margin, { factors, targets }] of margins.entries()) {
    partOf(totals, margin).set(factors.map((factor, entry) => factor * sums[margin][entry]));
    partOf(shortfall, margin).set(partOf(totals, margin).map((total, entry) => targets[entry] - total));
  }

  const ridge = Math.min(gap, 1) / REACH;
  let products = 0;
  // The sums are linear in each family, so a finite difference in one is exact.
  const curvature = (direction: Float64Array): Float64Array => {
    const product = direction.map((value, at) => (1 + ridge) * totals[at] * value);
    for (const [moved, { factors }] of margins.entries()) {
      const [before, part] = [factors.slice(), partOf(direction, moved)];
      const scale = 2 * longest(part);
      if (scale === 0) continue;
      factors.set(before.map((factor, entry) => factor * (1 + part[entry] / scale)));
      for (const [margin, other] of margins.entries()) {
        if (margin === moved) continue;
        const [after, into] = [other.sums(), partOf(product, margin)];
        for (let entry = 0; entry < into.length; entry++)
          into[entry] += scale * other.factors[entry] * (after[entry] - sums[margin][entry]);
      }
      factors.set(before);
    }
    products++;
    return product;
  };

  const step = conjugateGradients(curvature, shortfall, totals, Math.min(MAX_CG_STEPS, sweepsLeft / margins.length));
  // The curvature of an exponential changes by e^length over a step, which this damping allows for.
  const length = longest(step);
  const damping = length > 0 && length < Infinity ? Math.log1p(length) / length : 0;
  for (const [margin, { factors }] of damping > 0 ? margins.entries() : []) {
    const part = partOf(step, margin);
    for (let entry = 0; entry < factors.length; entry++) factors[entry] *= Math.exp(damping * part[entry]);
  }
  return 1 + products * (margins.length - 1);
}

/** Solves product(x) = right, where `diagonal` is the matrix's own, and 0 for the entries that take no part. */
function conjugateGradients(
  product: (x: Float64Array) => Float64Array,
  right: Float64Array,
  diagonal: Float64Array,
  maxSteps: number,
): Float64Array {
  const [solution, residual] = [new Float64Array(right.length), right.slice()];
  const relative = (): Float64Array => residual.map((value, at) => diagonal[at] && value / diagonal[at]);
  let scaled = relative();
  let [direction, size] = [scaled, dot(residual, scaled)];
  // Judged entry by entry, since the small totals count for nothing in the size.
  const enough = CG_TOLERANCE * longest(scaled);
  for (let steps = 0; steps < maxSteps && longest(scaled) > enough; steps++) {
    const image = product(direction);
    const length = size / dot(direction, image);
    if (!(length > 0 && length < Infinity)) break;
    for (let at = 0; at < solution.length; at++) {
      solution[at] += length * direction[at];
      residual[at] -= length * image[at];
    }
    scaled = relative();
    const [before, last] = [size, direction];
    size = dot(residual, scaled);
    direction = scaled.map((value, at) => value + (size / before) * last[at]);
  }
  return solution;
}

function longest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
