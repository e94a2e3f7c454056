import { type Calibrator, notConverged, ok, type Result, solverOptions } from "@regrain/core";
import type { RootOptions } from "@regrain/numerics";

/** How far one step may go while the root is bracketed on one side only. */
const REACH = 1000;

/** The paper's solver, but started from the constraint's own guess: its bracket [0, 1] assumes a unit of weight. */
export const newton: Calibrator<RootOptions> = {
  name: "newton",
  description: "Safeguarded Newton: a step that leaves the bracket around the root gives way to bisection.",
  options: solverOptions,
  solve({ value, slope, target, start }, options): Result<number> {
    let [low, high] = [0, Infinity];
    for (let x = start, iteration = 0; iteration < options.maxIterations && x < Infinity; iteration++) {
      const gap = value(x) - target;
      if (Math.abs(gap) <= options.tolerance * target) return ok(x);
      if (gap < 0) low = x;
      else high = x;
      const step = x - gap / slope(x);
      if (step > low && step < Math.min(high, REACH * x)) x = step;
      else if (high === Infinity) x *= REACH;
      else x = low > 0 ? Math.sqrt(low) * Math.sqrt(high) : x / REACH;
    }
    return notConverged("newton", options);
  },
};
