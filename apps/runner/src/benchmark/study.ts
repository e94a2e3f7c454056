import { analysisNeeds, type BenchmarkInput, benchmark, modelInputs, type Registry, unwrap } from "@regrain/core";
import type { ReadOptions } from "@regrain/io";
import { benchmarkTables, describeBenchmark } from "@regrain/report/tables";
import type { NetworkFlags, OutputFlags, WorkFlags } from "../flags.js";
import { Inputs, tableOf } from "../inputs.js";
import type { PluginSource } from "../load-plugins.js";
import { samplingIn } from "../sampling.js";
import { readAnalysisTables } from "../stress/inputs.js";
import { inWorkspace, type Workspace } from "../workspace.js";
import { writeReport } from "../write-report.js";
import { checkFeature, featuredCells } from "./featured.js";
import { writeBenchmarkTables } from "./files.js";
import { loadPredictions } from "./predictions.js";

/** A benchmark as flags or a config file describe it. */
export interface Study extends NetworkFlags, OutputFlags, WorkFlags {
  readonly edges: string;
  readonly nodes?: string;
  readonly distances?: string;
  readonly aggregations?: readonly string[];
  readonly targets?: readonly string[];
  readonly models?: readonly string[];
  /** Files by name. */
  readonly predictions?: Readonly<Record<string, string>>;
  readonly metrics?: readonly string[];
  readonly reveal?: readonly string[];
  readonly analyses?: readonly string[];
  /** Where a file that a SPEC names lies, if not at that path. */
  locate?(name: string): string;
  readonly baseline?: string;
  readonly samples?: number;
  readonly feature?: readonly string[];
  readonly read: ReadOptions;
  readonly plugins: readonly PluginSource[];
}

const DEFAULT_MODELS = ["wmsm", "cremb"];
const DEFAULT_BASELINE = "cremb";
const SHORTER = "To shorten it, draw fewer samples (--samples) or loosen the analysis's tolerance.";

export async function runStudy(study: Study, command: string): Promise<void> {
  const paths = (registry: Registry): string[] => [
    ...[study.edges, study.nodes, study.distances].filter((path) => path !== undefined),
    ...Object.values(study.predictions ?? {}),
    ...unwrap(analysisNeeds(registry, study.analyses ?? [])).tables.map(study.locate ?? String),
  ];
  await inWorkspace({ flags: study, plugins: study.plugins, inputs: paths }, async (workspace) => {
    const { registry, output, progress } = workspace;
    const inputs = new Inputs({ ...study.read, split: study.split, directed: study.directed }, progress);
    const input = await benchmarkInput(study, inputs, workspace);
    checkFeature(input, study.feature ?? []);
    progress.step("Fitting and scoring");
    const run = unwrap(await benchmark(input));
    const warnings = [...run.summary.warnings, ...inputs.warnings];

    if (output) {
      progress.step("Writing the tables");
      await writeBenchmarkTables(run, output, study.format === "parquet" ? "parquet" : "csv");
      const featured = await featuredCells(run, input, study.feature ?? []);
      await writeReport(workspace, { command, inputs, warnings }, (library, provenance) =>
        library.benchmarkReport({ run, featured, registry, provenance }),
      );
    }
    return {
      summary: { ...run.summary, warnings },
      sentences: describeBenchmark(run),
      tables: benchmarkTables(run),
      hasReport: true,
    };
  });
}

async function benchmarkInput(study: Study, inputs: Inputs, workspace: Workspace): Promise<BenchmarkInput> {
  const {
    aggregations = [],
    targets,
    models = DEFAULT_MODELS,
    metrics,
    reveal,
    analyses = [],
    directed,
    selfLoops,
  } = study;
  const { registry } = workspace;
  const needs = unwrap(analysisNeeds(registry, analyses));
  const edges = await inputs.edges("edges", study.edges);
  const numberColumns = [
    ...models.flatMap((model) => unwrap(modelInputs(registry, model)).numberColumns),
    ...needs.numberColumns,
  ];
  const nodes = study.nodes === undefined ? undefined : await inputs.nodes(study.nodes, numberColumns);
  const predictionsFor = await loadPredictions(study.predictions ?? {}, inputs);
  const { locate = String } = study;
  const tables = await readAnalysisTables(needs.tables.map(locate), inputs);
  return {
    ...samplingIn(workspace, study.samples, SHORTER),
    datasets: edges.map(({ split, table }) => ({
      split,
      edges: table,
      nodes: nodes && tableOf(nodes, split, study.nodes as string),
      predictions: predictionsFor(split),
    })),
    distances: await inputs.distances(study.distances),
    aggregations,
    targets,
    models,
    metrics,
    reveal,
    analyses,
    tables: Object.fromEntries(needs.tables.map((name) => [name, tables[locate(name)]])),
    baseline: study.baseline ?? models.find((model) => model === DEFAULT_BASELINE),
    directed,
    selfLoops,
  };
}
