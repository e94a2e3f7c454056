import { analysisNeeds, type Stress, stress, unwrap, type Warning } from "@regrain/core";
import type { TableFormat } from "@regrain/io";
import { Inputs } from "../inputs.js";
import { type Job, samplingIn, type Workspace } from "../job.js";
import { writeReport } from "../write-report.js";
import { type ResultSummary, summarise, writeStress } from "./files.js";
import { readStressInputs, type StressSources } from "./inputs.js";

export interface StressRequest extends StressSources {
  readonly fail?: readonly string[];
  readonly samples?: number;
  readonly format?: TableFormat;
}

interface Stressed {
  readonly summary: Pick<Stress, "model" | "samples"> & {
    readonly nodes: number;
    readonly results: readonly ResultSummary[];
    readonly warnings: readonly Warning[];
  };
  readonly run: Stress;
}

const SHORTER =
  "To shorten it, fail fewer nodes (--fail), draw fewer samples (--samples) or loosen the analysis's tolerance.";

export function stressJob(request: StressRequest): Job<Stressed> {
  const { model, edges, nodes, shock, analyses, tables = {} } = request;
  return {
    sources: (registry) => [
      ...[model?.path, edges, nodes, shock],
      ...unwrap(analysisNeeds(registry, analyses)).tables.map((name) => tables[name] ?? name),
    ],
    run: (workspace) => runStress(request, workspace),
  };
}

async function runStress(request: StressRequest, workspace: Workspace): Promise<Stressed> {
  const { analyses, fail, samples, format = "csv" } = request;
  const { output, progress } = workspace;
  const inputs = new Inputs({ ...request, directed: true }, progress);
  const data = await readStressInputs(request, inputs, workspace);
  progress.step("Testing");
  const run = unwrap(await stress({ ...data, ...samplingIn(workspace, samples, SHORTER), analyses, fail }));
  const warnings = [...run.warnings, ...inputs.warnings];
  if (output) {
    progress.step("Writing the tables");
    await writeStress(run, output, format);
    await writeReport(workspace, { inputs, warnings }, (library, provenance) =>
      library.stressReport({ run, provenance }),
    );
  }
  const summary = { model: run.model, samples: run.samples, nodes: run.networkSize, results: summarise(run), warnings };
  return { summary, run };
}
