import type { Result } from "../result.js";
import type { Contribution } from "./contribution.js";

export const Calibrator: unique symbol = Symbol.for("regrain.Calibrator");

/** Solves a model's constraint for its positive parameter. Not converging is a failure. */
export interface Calibrator<O = unknown> extends Contribution<O> {
  solve(constraint: Constraint, options: O): Result<number>;
}

/** The equation value(x) = target, where `value` never decreases in x > 0. */
export interface Constraint {
  readonly target: number;
  /** A first guess, in the units of x. */
  readonly start: number;
  value(x: number): number;
  /** d value / dx. */
  slope(x: number): number;
}
