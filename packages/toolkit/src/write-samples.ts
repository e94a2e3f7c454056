import type { SavedModel } from "@regrain/core";
import { type Output, type SampleSummary, sampleBatch } from "@regrain/io";
import { type Format, linkFormatOf } from "./formats.js";
import type { Workspace } from "./job.js";
import { checkSamplesFit } from "./memory.js";

interface SampleRequest {
  readonly model: SavedModel;
  readonly expectedLinks: number;
  readonly count: number;
  readonly format?: Format;
  readonly output: Output;
  readonly folder: string;
}

export async function writeSamples(
  { registry, executor, progress, seed }: Workspace,
  request: SampleRequest,
): Promise<SampleSummary[]> {
  const { model, count, format } = request;
  const samples: SampleSummary[] = [];
  if (count === 0) return samples;
  checkSamplesFit(registry, model, Math.min(count, executor.threads));
  progress.step("Drawing samples");
  const batch = sampleBatch({
    ...request,
    seed,
    format: linkFormatOf(format),
    sampleColumn: format === "parquet-dataset",
  });
  for await (const { links, totalWeight } of executor.run(batch)) {
    progress.count({ stage: "Samples", done: samples.push({ links, totalWeight }), total: count });
  }
  return samples;
}
