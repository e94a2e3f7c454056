import { formatNumber, openModel, type Registry, type SavedModel, unwrap, type Warning } from "@regrain/core";
import { type Output, readModel } from "@regrain/io";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { pluginSources } from "../load-plugins.js";
import { ProgressLine } from "../print/progress.js";
import { inWorkspace } from "../workspace.js";
import { writeSamples } from "../write-samples.js";

interface SampleFlags extends OutputFlags, WorkFlags {
  readonly samples?: number;
}

export async function sampleCommand(path: string, flags: SampleFlags): Promise<void> {
  const { samples: count = 1, format = "csv", out = "regrain-samples" } = flags;
  new ProgressLine().step(`Reading ${path}`);
  const model = unwrap(await readModel(path));
  await inWorkspace(
    { flags: { ...flags, out }, plugins: pluginSources(flags.plugin), inputs: [path] },
    async (workspace) => {
      workspace.progress.step("Opening the model");
      const expectedLinks = unwrap(openModel(model, workspace.registry)).ensemble.expectedLinks();
      const output = workspace.output as Output;
      const samples = await writeSamples(workspace, { model, expectedLinks, count, format, output, folder: "samples" });

      const { split, spec, ids, fit } = model;
      const meanLinks = samples.reduce((sum, { links }) => sum + links, 0) / count;
      const results = [{ split, model: spec, nodes: ids.length, parameters: fit.parameters, expectedLinks, samples }];
      const sentence =
        `Drew ${formatNumber(count)} ${count === 1 ? "network" : "networks"} of ${formatNumber(ids.length)} nodes from ${spec}, ` +
        `with ${formatNumber(Math.round(meanLinks))} links on average (${formatNumber(Math.round(expectedLinks))} expected).`;
      return {
        summary: { results, warnings: versionWarnings(model, workspace.registry) },
        sentences: [sentence],
        tables: [],
        hasReport: false,
      };
    },
  );
}

function versionWarnings({ plugin }: SavedModel, registry: Registry): Warning[] {
  const loaded = registry.plugins.find(({ name }) => name === plugin.name)?.version;
  if (loaded === plugin.version) return [];
  const message = `The model was saved with ${plugin.name} ${plugin.version} and is now drawn with ${loaded}, so a seed may give other samples than it did then.`;
  return [{ code: "plugin-version", message }];
}
