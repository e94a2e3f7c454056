import {
  calibrateKernel,
  coarseKernelEnsemble,
  type Ensemble,
  type Fit,
  type FitTools,
  fail,
  type Given,
  type Kernel,
  type Parameters,
  type Result,
} from "@regrain/core";
import type { Table, TableNeed } from "./table.js";

const kernel: Kernel = { probability: (t) => -Math.expm1(-t), slope: (t) => Math.exp(-t) };

/** ρ counts events per unit of the table's flow, so that the link count does not depend on that unit. */
export function wmsmParameters(delta: number, { layer, unit }: Table): Parameters {
  return { delta, rho: (delta * layer.totalStrength) / unit };
}

/** δ from Σ(1 − exp(−δM)) = the number of linked block pairs, as in `wmsm:diagonal=exact`. */
export function fitOnCoarseLinks(table: Table, tools: FitTools): Result<Fit> {
  const { layer, partition, blocks } = table;
  const fitted = calibrateKernel(
    { layer, partition, coarseLinks: blocks.length },
    { kernel, diagonal: "exact", parameters: (delta) => wmsmParameters(delta, table) },
    tools,
  );
  if (!("left" in fitted && fitted.left.code === "complete-layer")) return fitted;
  return fail(
    "complete-layer",
    "The coarse table is complete: every pair of groups that can have a flow has one, which no finite δ gives. " +
      "Use smaller groups, or give the fine link count (--links) to wmsm-flows:calibrate=fine. " +
      "Failing both, balanced and wmsm-dispersed make a guess.",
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
