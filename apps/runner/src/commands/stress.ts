import { analysisNeeds, type Registry, RegrainError, stress, unwrap } from "@regrain/core";
import type { TableFormat } from "@regrain/io";
import { describeStress, stressTables } from "@regrain/report/tables";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { Inputs } from "../inputs.js";
import { pluginSources } from "../load-plugins.js";
import { checkSamplesFit } from "../memory.js";
import { readOptionsOf } from "../read-flags.js";
import { samplingIn } from "../sampling.js";
import { summarise, writeStress } from "../stress/files.js";
import { readStressInputs, type StressFiles } from "../stress/inputs.js";
import { inWorkspace } from "../workspace.js";
import { writeReport } from "../write-report.js";

interface StressFlags extends StressFiles, OutputFlags, WorkFlags {
  readonly format?: TableFormat;
  readonly fail?: readonly string[];
  readonly samples?: number;
}

const SHORTER =
  "To shorten it, fail fewer nodes (--fail), draw fewer samples (--samples) or loosen the analysis's tolerance.";

export async function stressCommand(flags: StressFlags, command: string): Promise<void> {
  checkFlags(flags);
  const paths = (registry: Registry): string[] => [
    ...[flags.model, flags.edges, flags.nodes, flags.shock].filter((path) => path !== undefined),
    ...unwrap(analysisNeeds(registry, flags.analysis)).tables,
  ];
  await inWorkspace({ flags, plugins: pluginSources(flags.plugin), inputs: paths }, async (workspace) => {
    const { output, progress } = workspace;
    const inputs = new Inputs({ ...readOptionsOf(flags), split: flags.split, directed: true }, progress);
    progress.step("Reading the network");
    const data = await readStressInputs(flags, inputs, workspace);
    if ("fit" in data.network) checkSamplesFit(workspace.registry, data.network, workspace.executor.threads);
    progress.step("Testing");
    const sampling = samplingIn(workspace, flags.samples, SHORTER);
    const run = unwrap(await stress({ ...data, ...sampling, analyses: flags.analysis, fail: flags.fail }));
    const warnings = [...run.warnings, ...inputs.warnings];
    if (output) {
      progress.step("Writing the tables");
      await writeStress(run, output, flags.format ?? "csv");
      await writeReport(workspace, { command, inputs, warnings }, (library, provenance) =>
        library.stressReport({ run, provenance }),
      );
    }
    return {
      summary: { model: run.model, samples: run.samples, nodes: run.networkSize, results: summarise(run), warnings },
      sentences: describeStress(run),
      tables: stressTables(run),
      hasReport: true,
    };
  });
}

function checkFlags({ model, edges, samples, split }: StressFlags): void {
  if ((model === undefined) === (edges === undefined)) {
    throw new RegrainError(
      "bad-call",
      "Give either a saved model, first (regrain stress model.json …), or a known network (--edges FILE).",
    );
  }
  if (edges !== undefined && (samples ?? split) !== undefined) {
    throw new RegrainError(
      "bad-call",
      `--edges is one known network. Leave out ${samples ? "--samples" : "--split"}, which is for a model.`,
    );
  }
}
