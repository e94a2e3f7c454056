import type { Iteration } from "../iteration.js";
import type { Channels } from "./channels.js";

/** Rounds that shrink by less than rounding do not shrink. */
const UNDIMINISHED = 1 - 1e-12;

/** Solves yᵢ = ownᵢ + Σ share · y[slot] over the channels of i, by Gauss–Seidel on each round's additions. */
export function linearSums(
  { size, start, slot, share }: Channels,
  own: Float64Array,
  { tolerance, maxIterations }: Iteration,
): Float64Array | "diverges" | "unsettled" {
  const [sums, steps] = [new Float64Array(size), new Float64Array(size)];
  for (let round = 0; round <= maxIterations; round++) {
    let [settled, shrinks] = [true, round === 0];
    for (let node = 0; node < size; node++) {
      let added = round === 0 ? own[node] : 0;
      let kept = 1;
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (slot[at] === node) kept -= share[at];
        else added += share[at] * steps[slot[at]];
      }
      const step = added / kept;
      if (!(kept > 0 && step < Infinity)) return "diverges";
      shrinks ||= step < UNDIMINISHED * steps[node];
      steps[node] = step;
      sums[node] += step;
      settled &&= step <= tolerance * sums[node];
    }
    if (settled) return sums;
    // The map from one round's steps to the next is not negative, so if none shrank now, none ever will.
    if (!shrinks) return "diverges";
  }
  return "unsettled";
}
