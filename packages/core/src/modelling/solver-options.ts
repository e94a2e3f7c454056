import { ROOT_DEFAULTS, type RootOptions } from "@regrain/numerics";
import { codecs, type Options } from "../extension/options.js";
import { fail, type Result } from "../result.js";

/** Whatever a calibrator returns must meet its target this closely. */
export const LOOSEST_TOLERANCE = 1e-6;

/** @internal */
export const solverOptions: Options<RootOptions> = {
  tolerance: {
    codec: codecs.number(0, LOOSEST_TOLERANCE),
    default: ROOT_DEFAULTS.tolerance,
    description: "How closely to meet the target, relative to it.",
  },
  maxIterations: {
    codec: codecs.integer(1),
    default: ROOT_DEFAULTS.maxIterations,
    description: "When to give up.",
  },
};

/** @internal */
export function notConverged(calibrator: string, { tolerance, maxIterations }: RootOptions): Result<never> {
  return fail(
    "no-convergence",
    `The calibrator "${calibrator}" did not converge to within ${tolerance} of its target in ${maxIterations} ` +
      "iterations. Check that the model can reach this link count, allow more iterations, or try another calibrator=NAME.",
  );
}
