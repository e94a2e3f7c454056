import { type BenchmarkInput, benchmark, modelInputs, unwrap } from "@regrain/core";
import type { ReadOptions } from "@regrain/io";
import { benchmarkTables, describeBenchmark } from "@regrain/report/tables";
import type { NetworkFlags, OutputFlags, WorkFlags } from "../flags.js";
import { Inputs, tableOf } from "../inputs.js";
import type { PluginSource } from "../load-plugins.js";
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
  readonly baseline?: string;
  readonly samples?: number;
  readonly feature?: readonly string[];
  readonly read: ReadOptions;
  readonly plugins: readonly PluginSource[];
}

const DEFAULT_MODELS = ["wmsm", "cremb"];
const DEFAULT_BASELINE = "cremb";

export async function runStudy(study: Study, command: string): Promise<void> {
  const paths = [study.edges, study.nodes, study.distances, ...Object.values(study.predictions ?? {})].filter(
    (path) => path !== undefined,
  );
  await inWorkspace({ flags: study, plugins: study.plugins, inputs: paths }, async (workspace) => {
    const { registry, output, progress } = workspace;
    const inputs = new Inputs({ ...study.read, split: study.split, directed: study.directed }, progress);
    const input = await benchmarkInput(study, inputs, workspace);
    checkFeature(input, study.feature ?? []);
    const run = unwrap(await benchmark(input));
    const warnings = [...run.summary.warnings, ...inputs.warnings];

    if (output) {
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

async function benchmarkInput(
  study: Study,
  inputs: Inputs,
  { registry, executor, progress, seed }: Workspace,
): Promise<BenchmarkInput> {
  const { aggregations = [], targets, models = DEFAULT_MODELS, metrics, reveal, samples, directed, selfLoops } = study;
  const edges = await inputs.edges("edges", study.edges);
  const numberColumns = models.flatMap((model) => unwrap(modelInputs(registry, model)).numberColumns);
  const nodes = study.nodes === undefined ? undefined : await inputs.nodes(study.nodes, numberColumns);
  const predictionsFor = await loadPredictions(study.predictions ?? {}, inputs);
  return {
    registry,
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
    baseline: study.baseline ?? models.find((model) => model === DEFAULT_BASELINE),
    directed,
    selfLoops,
    samples,
    seed,
    executor,
    onProgress: progress.count,
  };
}
