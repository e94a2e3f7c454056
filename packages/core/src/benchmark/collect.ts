import { pairCount } from "../data/layer.js";
import { fittedModel } from "../pipeline/fit-model.js";
import { givenTo } from "../pipeline/resolve-model.js";
import type { Warning } from "../result.js";
import type { CellOutput } from "./cell-task.js";
import type { PlannedCell } from "./plan.js";
import { knowledgeOf } from "./told.js";
import type { Cell, CellFailure } from "./types.js";

export interface ScoredEntry {
  readonly cell: Cell;
  readonly job: number;
  readonly warnings: readonly Warning[];
}

/** Joins each planned cell with its job's output. */
export function collectCells(
  planned: readonly PlannedCell[],
  outputs: readonly CellOutput[],
): { scored: ScoredEntry[]; failures: CellFailure[] } {
  const scored: ScoredEntry[] = [];
  const failures: CellFailure[] = [];
  for (const entry of planned) {
    const output = "failure" in entry ? entry : outputs[entry.job];
    if ("failure" in output) failures.push({ ...entry.key, ...output.failure });
    if ("failure" in output || "failure" in entry) continue;
    const { truth, nodes, partition, coarse, gravityMismatch } = entry.layers;
    const result = {
      ...entry.key,
      nodes: truth.size,
      links: truth.weight.length,
      density: truth.weight.length / pairCount(truth),
      coarseNodes: coarse.size,
      coarseLinks: coarse.weight.length,
      coarseDensity: coarse.weight.length / pairCount(coarse),
      totalStrength: truth.totalStrength,
      gravityMismatch,
      ...output.summary,
      metrics: output.metrics,
      coarseMetrics: output.coarseMetrics,
    };
    const model = fittedModel(
      entry.model,
      output.fit,
      givenTo(entry.model, truth, knowledgeOf(entry.model, entry.layers, entry.extras)),
    );
    scored.push({
      cell: { result, model, truth, nodes, partition, coarse, profiles: output.profiles },
      job: entry.job,
      warnings: output.warnings,
    });
  }
  return { scored, failures };
}
