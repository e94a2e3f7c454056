import balanced from "@regrain/balanced";
import binaryScores from "@regrain/binary-scores";
import {
  benchmarkTasks,
  createRegistry,
  fitModel,
  type Knowledge,
  type Layer,
  type OpenModel,
  openModel,
  type Registry,
  unwrap,
} from "@regrain/core";
import localProfiles from "@regrain/local-profiles";
import partitions from "@regrain/partitions";
import stressTests from "@regrain/stress-tests";
import type { Host } from "@regrain/threads";
import wmsm from "@regrain/wmsm";
import wmsmConditional from "@regrain/wmsm-conditional";

export const registry: Registry = unwrap(
  createRegistry([balanced, wmsm, wmsmConditional, partitions, binaryScores, localProfiles, stressTests]),
);

export async function createHost(): Promise<Host> {
  return { registry, tasks: benchmarkTasks };
}

/** Fits from scratch: `fitModel` copies the layer, so nothing that an earlier fit computed is reused. */
export function fit(layer: Layer, known: Partial<Knowledge>, spec = "wmsm"): OpenModel & { delta: number } {
  const fitted = unwrap(fitModel(registry, spec, layer, known));
  return { ...unwrap(openModel(fitted, registry)), delta: fitted.fit.parameters.delta };
}
