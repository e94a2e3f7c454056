import type { SavedModel } from "@regrain/core";
import { type Output, sampleBatch } from "@regrain/io";
import type { Format } from "./flags.js";
import { checkSamplesFit } from "./memory.js";
import type { Workspace } from "./workspace.js";

export interface SampleRequest {
  readonly model: SavedModel;
  readonly expectedLinks: number;
  readonly count: number;
  readonly format: Format;
  readonly output: Output;
  readonly folder: string;
}

export interface SampleSummary {
  readonly links: number;
  readonly totalWeight: number;
}

export async function writeSamples(
  { registry, executor, progress, seed }: Workspace,
  request: SampleRequest,
): Promise<SampleSummary[]> {
  const samples: SampleSummary[] = [];
  if (request.count === 0) return samples;
  checkSamplesFit(registry, request.model, Math.min(request.count, executor.threads));
  progress.step("Drawing samples");
  for await (const { links, totalWeight } of executor.run(sampleBatch({ ...request, seed }))) {
    progress.count({ stage: "Samples", done: samples.push({ links, totalWeight }), total: request.count });
  }
  return samples;
}
