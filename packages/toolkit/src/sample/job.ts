import { openModel, type Parameters, type Registry, type SavedModel, unwrap, type Warning } from "@regrain/core";
import type { Output, SampleSummary } from "@regrain/io";
import type { Format } from "../formats.js";
import type { Job } from "../job.js";
import { loadModel, type ModelSource } from "../model-source.js";
import { writeSamples } from "../write-samples.js";

export interface SampleRequest {
  readonly model: ModelSource;
  readonly samples?: number;
  readonly format?: Format;
}

interface Drawn {
  readonly split: string | null;
  readonly model: string;
  readonly nodes: number;
  readonly parameters: Parameters;
  readonly expectedLinks: number;
  readonly samples: readonly SampleSummary[];
}

interface Sampled {
  readonly summary: { readonly results: readonly [Drawn]; readonly warnings: readonly Warning[] };
}

/** It needs an output folder. */
export function sampleJob({ model: source, samples: count = 1, format }: SampleRequest): Job<Sampled> {
  return {
    sources: () => [source.path],
    async run(workspace): Promise<Sampled> {
      const { registry, progress } = workspace;
      const model = await loadModel(source, progress);
      progress.step("Opening the model");
      const expectedLinks = unwrap(openModel(model, registry)).ensemble.expectedLinks();
      const output = workspace.output as Output;
      const samples = await writeSamples(workspace, { model, expectedLinks, count, format, output, folder: "samples" });
      const { split, spec, ids, fit } = model;
      const drawn = { split, model: spec, nodes: ids.length, parameters: fit.parameters, expectedLinks, samples };
      return { summary: { results: [drawn], warnings: versionWarnings(model, registry) } };
    },
  };
}

export function versionWarnings({ plugin }: SavedModel, registry: Registry): Warning[] {
  const loaded = registry.plugins.find(({ name }) => name === plugin.name)?.version;
  if (loaded === plugin.version) return [];
  const message = `The model was saved with ${plugin.name} ${plugin.version} and is now drawn with ${loaded}, so a seed may give other samples than it did then.`;
  return [{ code: "plugin-version", message }];
}
