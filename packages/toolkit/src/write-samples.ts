import type { SavedModel } from "@regrain/core";
import { sampleNeed } from "@regrain/core/internal";
import { type Output, type SampleSummary, sampleBatch } from "@regrain/io";
import { type Format, linkFormatOf } from "./formats.js";
import type { Workspace } from "./job.js";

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
  const { model, expectedLinks, count, format } = request;
  const samples: SampleSummary[] = [];
  if (count === 0) return samples;
  progress.step("Drawing samples");
  const batch = sampleBatch({
    ...request,
    seed,
    format: linkFormatOf(format),
    sampleColumn: format === "parquet-dataset",
  });
  const memory = sampleNeed(registry, model, expectedLinks);
  for await (const { links, totalWeight } of executor.run({ ...batch, memory })) {
    progress.count({ stage: "Samples", done: samples.push({ links, totalWeight }), total: count });
  }
  return samples;
}
