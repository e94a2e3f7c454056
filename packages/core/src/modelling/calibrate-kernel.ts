import { findRoot } from "@regrain/numerics";
import { map } from "fp-ts/lib/Either.js";
import { coarseGeometry, fineGeometry, type Geometry } from "../ensemble/geometry.js";
import type { Diagonal } from "../ensemble/masses.js";
import { checkProbability } from "../ensemble/pair-law.js";
import type { Fit, FitTools, Given, Need, Parameters } from "../extension/model.js";
import type { Result, Warning } from "../result.js";
import { solveLinkCount } from "./link-count.js";

/** The f of p = f(t), where t is the parameter times the pair's mass. */
export interface Kernel {
  /** Rises from 0 towards 1. */
  probability(t: number): number;
  /** df/dt. Without it, calibrators get a finite difference. */
  slope?(t: number): number;
}

export interface KernelCalibration {
  readonly kernel: Kernel;
  readonly diagonal: Diagonal;
  /** Names the fitted number, and adds any that follow from it. */
  parameters(value: number): Parameters;
}

/** Where to calibrate. "auto" is the coarse layer if anything is known of it. */
export type CalibrationLayer = "auto" | "coarse" | "fine";

/** The `alsoNeeds` of a model that `calibrateKernel` fits. */
export function calibrationNeeds(layer: CalibrationLayer, available: readonly Need[]): Need[] {
  const coarse = layer === "auto" ? available.includes("coarseLinks") : layer === "coarse";
  return coarse ? ["partition", "coarseLinks"] : ["links"];
}

/** Matches the fine link count if it is given, and otherwise the coarse one, which also yields an interval. */
export function calibrateKernel(
  given: Given,
  { kernel, diagonal, parameters }: KernelCalibration,
  tools: FitTools,
): Result<Fit> {
  const { layer, partition, links, coarseLinks } = given;
  const coarse = links === undefined && partition !== undefined;
  const geometry = coarse ? coarseGeometry(layer, diagonal, partition) : fineGeometry(layer, diagonal);
  const target = links ?? coarseLinks;
  if (target === undefined) throw new Error("calibrateKernel needs `links`, or `partition` and `coarseLinks`.");
  const slope = kernel.slope?.bind(kernel);
  const solved = solveLinkCount(
    {
      layer: coarse ? "coarse" : "fine",
      target,
      possible: Math.round(geometry.total(0, 0, () => 1)),
      // The sparse approximation p ≈ t, which carries the units.
      start: target / geometry.total(0, 0, (mass) => mass),
      value: (x) => geometry.total(0, 0, (mass) => checkProbability(kernel.probability(x * mass))),
      slope: slope && ((x) => geometry.total(0, 0, (mass) => mass * slope(x * mass))),
    },
    tools,
  );
  return map((value: number): Fit => {
    if (coarse && target === Math.round(coarseGeometry(layer, "exact", partition).total(0, 0, () => 1)))
      tools.warn(COMPLETE);
    const [lower, upper] = coarse ? scoreInterval(geometry, kernel, target, value) : [];
    if (lower === undefined || upper === undefined) return { parameters: parameters(value) };
    return { parameters: parameters(value), interval: { lower: parameters(lower), upper: parameters(upper) } };
  })(solved);
}

const COMPLETE: Warning = {
  code: "guessed-link-count",
  message:
    "The coarse table is complete: its only empty cells are those that no pair of nodes can fill, such as the inside " +
    "of a one-node group. It says nothing of how rare links are, so the fine link count is a guess. Use smaller " +
    "groups, or give the fine link count (--links, with calibrate=fine).",
};

const Z_95 = 1.959963984540054;

/** Wilson's idea: the parameters under which the observed count is within 1.96 standard deviations of its mean. */
function scoreInterval(geometry: Geometry, kernel: Kernel, observed: number, fitted: number): (number | undefined)[] {
  const moments = (x: number): { mean: number; margin: number } => {
    const mean = geometry.total(0, 0, (mass) => kernel.probability(x * mass));
    const variance = mean - geometry.total(0, 0, (mass) => kernel.probability(x * mass) ** 2);
    return { mean, margin: Z_95 * Math.sqrt(Math.max(0, variance)) };
  };
  const end = (ratio: (mean: number, margin: number) => number): number | undefined => {
    const value = (x: number): number => {
      const { mean, margin } = moments(x);
      return ratio(mean, margin);
    };
    return findRoot(value, 1, fitted, { tolerance: 1e-10, maxIterations: 100 });
  };
  return [end((mean, margin) => (mean + margin) / observed), end((mean, margin) => mean / (observed + margin))];
}
