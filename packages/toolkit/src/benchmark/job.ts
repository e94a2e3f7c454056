import {
  analysisNeeds,
  type Benchmark,
  type BenchmarkInput,
  type BenchmarkSummary,
  benchmark,
  type Conventions,
  modelInputs,
  type PredictionTable,
  unwrap,
} from "@regrain/core";
import { type Tables, tableOf } from "@regrain/core/internal";
import type { TableFormat } from "@regrain/io";
import { Inputs, type Reading } from "../inputs.js";
import { type Job, samplingIn, type Workspace } from "../job.js";
import type { DistanceSource, EdgeSource, NodeSource, PredictionSource } from "../sources.js";
import { writeReport } from "../write-report.js";
import { checkFeature, featuredCells } from "./featured.js";
import { writeBenchmarkTables } from "./files.js";

/** A benchmark as flags, a config file or a program describe it. */
export interface Study extends Reading, Conventions {
  readonly edges: EdgeSource;
  readonly nodes?: NodeSource;
  readonly distances?: DistanceSource;
  readonly aggregations?: readonly string[];
  readonly targets?: readonly string[];
  readonly models?: readonly string[];
  readonly predictions?: Readonly<Record<string, PredictionSource>>;
  readonly metrics?: readonly string[];
  readonly reveal?: readonly string[];
  readonly analyses?: readonly string[];
  /** The table that a SPEC names, if it is not the file at that path. */
  locate?(name: string): EdgeSource;
  readonly baseline?: string;
  readonly samples?: number;
  readonly feature?: readonly string[];
  readonly format?: TableFormat;
}

interface Studied {
  readonly summary: BenchmarkSummary;
  readonly run: Benchmark;
}

const DEFAULT_MODELS = ["wmsm", "cremb"];
const DEFAULT_BASELINE = "cremb";
const SHORTER = "To shorten it, draw fewer samples (--samples) or loosen the analysis's tolerance.";

export function benchmarkJob(study: Study): Job<Studied> {
  const { edges, nodes, distances, predictions = {}, analyses = [], locate = String } = study;
  return {
    sources: (registry) => [
      ...[edges, nodes, distances],
      ...Object.values(predictions),
      ...unwrap(analysisNeeds(registry, analyses)).tables.map((name) => locate(name)),
    ],
    run: (workspace) => runStudy(study, workspace),
  };
}

async function runStudy(study: Study, workspace: Workspace): Promise<Studied> {
  const { feature = [], format = "csv" } = study;
  const { registry, output, progress } = workspace;
  const inputs = new Inputs(study, progress);
  const input = await benchmarkInput(study, inputs, workspace);
  checkFeature(input, feature);
  progress.step("Fitting and scoring");
  const run = unwrap(await benchmark(input));
  const warnings = [...run.summary.warnings, ...inputs.warnings];

  if (output) {
    progress.step("Writing the tables");
    await writeBenchmarkTables(run, output, format);
    const featured = await featuredCells(run, input, feature);
    await writeReport(workspace, { inputs, warnings }, (library, provenance) =>
      library.benchmarkReport({ run, featured, registry, provenance }),
    );
  }
  return { summary: { ...run.summary, warnings }, run };
}

async function benchmarkInput(study: Study, inputs: Inputs, workspace: Workspace): Promise<BenchmarkInput> {
  const { aggregations = [], models = DEFAULT_MODELS, analyses = [] } = study;
  const { targets, metrics, reveal, directed, selfLoops } = study;
  const { registry } = workspace;
  const needs = unwrap(analysisNeeds(registry, analyses));
  const edges = await inputs.edges(study.edges);
  const numberColumns = [
    ...models.flatMap((model) => unwrap(modelInputs(registry, model)).numberColumns),
    ...needs.numberColumns,
  ];
  const nodes = study.nodes === undefined ? undefined : await inputs.nodes(study.nodes, numberColumns);
  const predicted: [string, Tables<PredictionTable>][] = [];
  for (const [name, source] of Object.entries(study.predictions ?? {})) {
    predicted.push([name, await inputs.predictions(name, source)]);
  }
  const tables = await inputs.analysisTables(needs.tables, study.locate ?? String);
  return {
    ...samplingIn(workspace, study.samples, SHORTER),
    datasets: edges.splits.map(({ split, table }) => ({
      split,
      edges: table,
      nodes: nodes && tableOf(nodes, split),
      predictions: Object.fromEntries(predicted.map(([name, own]) => [name, tableOf(own, split)])),
    })),
    distances: await inputs.distances(study.distances),
    aggregations,
    targets,
    models,
    metrics,
    reveal,
    analyses,
    tables,
    baseline: study.baseline ?? models.find((model) => model === DEFAULT_BASELINE),
    directed,
    selfLoops,
  };
}
