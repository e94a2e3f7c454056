import { type Calibrator, notConverged, ok, type Result, solverOptions } from "@regrain/core";
import type { RootOptions } from "@regrain/numerics";

/** The share of the promised gain that a step must deliver. */
const ARMIJO = 1e-4;
/** In log x. Where the constraint is flat, a full Newton step would overflow. */
const LONGEST_STEP = 8;
const MAX_HALVINGS = 50;

export const logNewton: Calibrator<RootOptions> = {
  name: "log-newton",
  description: "Damped Newton on the log of the parameter, with Armijo backtracking.",
  options: solverOptions,
  solve({ value, slope, target, start }, options): Result<number> {
    let x = start;
    let gap = value(x) - target;
    for (let iteration = 0; iteration < options.maxIterations; iteration++) {
      if (Math.abs(gap) <= options.tolerance * target) return ok(x);
      const logSlope = Math.max(0, x * slope(x));
      let length = Math.min(Math.abs(gap) / logSlope, LONGEST_STEP);
      for (let halvings = 0; ; halvings++, length /= 2) {
        const next = x * Math.exp(-Math.sign(gap) * length);
        if (halvings === MAX_HALVINGS || !(next > 0 && next < Infinity)) return notConverged("log-newton", options);
        const nextGap = value(next) - target;
        // On a plateau the gap moves only by rounding, which must not count against the step.
        const allowed = Math.abs(gap) * (1 + options.tolerance) - ARMIJO * length * logSlope;
        if (Math.abs(nextGap) <= allowed) {
          [x, gap] = [next, nextGap];
          break;
        }
      }
    }
    return notConverged("log-newton", options);
  },
};
