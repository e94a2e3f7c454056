import { codecs, formatNumber, type Options, RegrainError } from "@regrain/core";

export interface Iteration {
  readonly tolerance: number;
  readonly maxIterations: number;
  /** What to tell the user if it does not settle, in place of the usual advice. */
  readonly cure?: string;
}

export type IterationOptions = Omit<Iteration, "cure">;

export const iterationOptions: Options<IterationOptions> = {
  tolerance: {
    codec: codecs.number(1e-15, 0.1),
    default: 1e-10,
    description: "A smaller change in a node's share is not passed on.",
  },
  maxIterations: { codec: codecs.integer(1), default: 100_000, description: "When to give up." },
};

const USUAL_CURE = "Check that the node columns are in the unit of the flows, or raise maxIterations.";

export function notSettled({ maxIterations, cure = USUAL_CURE }: Iteration): RegrainError {
  return new RegrainError(
    "no-convergence",
    `The iteration did not converge in ${formatNumber(maxIterations)} steps. ${cure}`,
  );
}
