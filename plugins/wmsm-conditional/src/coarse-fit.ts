import {
  calibrateKernel,
  coarseKernelEnsemble,
  type Ensemble,
  type Fit,
  type FitTools,
  fail,
  type Given,
  type Kernel,
  type Layer,
  type Parameters,
  type Result,
} from "@regrain/core";
import type { Table, TableNeed } from "./table.js";

const kernel: Kernel = { probability: (t) => -Math.expm1(-t), slope: (t) => Math.exp(-t) };

export function wmsmParameters(delta: number, { totalStrength }: Layer): Parameters {
  return { delta, rho: delta * totalStrength };
}

/** δ from Σ(1 − exp(−δM)) = the number of linked block pairs, as in `wmsm:diagonal=exact`. */
export function fitOnCoarseLinks({ layer, partition, blocks }: Table, tools: FitTools): Result<Fit> {
  const fitted = calibrateKernel(
    { layer, partition, coarseLinks: blocks.length },
    { kernel, diagonal: "exact", parameters: (delta) => wmsmParameters(delta, layer) },
    tools,
  );
  if (!("left" in fitted && fitted.left.code === "complete-layer")) return fitted;
  return fail(
    "complete-layer",
    "The coarse table is complete: every pair of groups that can have a flow has one, which no finite δ gives. " +
      "Use smaller groups, or give the fine link count (--links) to wmsm-flows:calibrate=fine. " +
      "Failing both, wmsm-dispersed makes a guess.",
  );
}

/** The law of the coarse layer before it was seen, which is the one that δ was fitted with. */
export function unconditionedEnsemble({ parameters }: Fit, { layer, partition }: Given<TableNeed>): Ensemble {
  const { delta, rho } = parameters;
  const law = {
    probability: (mass: number): number => kernel.probability(delta * mass),
    weight: (mass: number): number => (delta * mass) / rho,
    logAbsence: (mass: number): number => -delta * mass,
  };
  return coarseKernelEnsemble(layer, partition, law, "exact");
}
