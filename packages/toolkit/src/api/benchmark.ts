import { type BenchmarkOptions as CoreOptions, type PlainBenchmark, type Registry, RegrainError } from "@regrain/core";
import { BENCHMARK_OPTIONS, choices, plainBenchmark, specOf } from "@regrain/core/internal";
import type { TableFormat } from "@regrain/io";
import { benchmarkJob, type Study } from "../benchmark/job.js";
import { loadConfig } from "../config/load.js";
import type { DistanceSource, EdgeSource, NodeSource, PredictionSource } from "../sources.js";
import {
  checkCall,
  FILE_OPTIONS,
  type FileOptions,
  PLUGIN_OPTIONS,
  type PluginOptions,
  source,
  sourcesByName,
  tableFormat,
  texts,
  WORK_OPTIONS,
  type WorkOptions,
} from "./options.js";
import { perform, registryWith } from "./perform.js";

type Widened = "edges" | "nodes" | "distances" | "predictions" | "tables" | "aggregations" | keyof WorkOptions;

export interface BenchmarkOptions extends Omit<CoreOptions, Widened>, FileOptions, WorkOptions {
  /** The true network. */
  readonly edges: EdgeSource;
  readonly nodes?: NodeSource;
  readonly distances?: DistanceSource;
  /** How to group the nodes, for the models that need groups. */
  readonly aggregations?: CoreOptions["aggregations"];
  /** Tables to score beside the models, by name. */
  readonly predictions?: Readonly<Record<string, PredictionSource>>;
  /** The tables that the analyses' SPECs name. A name that is not here is a file's path. */
  readonly tables?: Readonly<Record<string, EdgeSource>>;
  /** The split, aggregation and target that the report in `out` draws in detail. */
  readonly feature?: readonly string[];
  readonly format?: TableFormat;
}

const OPTIONAL = {
  ...BENCHMARK_OPTIONS,
  nodes: source,
  distances: source,
  predictions: sourcesByName,
  tables: sourcesByName,
  ...FILE_OPTIONS,
  feature: texts,
  format: tableFormat,
  ...WORK_OPTIONS,
};

/** Hides a known network, and scores how well each model recovers it. */
export function benchmark(options: BenchmarkOptions): Promise<PlainBenchmark>;
/** The same for a config file of `regrain run`. These options go before the file's. */
export function benchmark(
  file: string,
  options?: PluginOptions & WorkOptions & Pick<FileOptions, "out">,
): Promise<PlainBenchmark>;
export function benchmark(
  what: BenchmarkOptions | string,
  options: PluginOptions & WorkOptions = {},
): Promise<PlainBenchmark> {
  return typeof what === "string" ? fromConfig(what, options) : fromOptions(what);
}

async function fromOptions(options: BenchmarkOptions): Promise<PlainBenchmark> {
  checkCall("benchmark()", options, { edges: source, models: choices }, OPTIONAL);
  const { aggregations = [], targets = [], models, metrics = [], baseline, tables = {} } = options;
  const registry = registryWith(options, {
    aggregator: [...aggregations, ...targets],
    model: [...models, baseline],
    metric: metrics,
  });
  const study: Study = {
    ...options,
    aggregations: aggregations.map(specOf),
    targets: targets.map(specOf),
    models: models.map(specOf),
    metrics: metrics.map(specOf),
    baseline: baseline && specOf(baseline),
    locate: (name) => tables[name] ?? name,
  };
  return run(study, registry, options);
}

async function fromConfig(file: string, options: PluginOptions & WorkOptions): Promise<PlainBenchmark> {
  checkCall("benchmark()", options, {}, { ...PLUGIN_OPTIONS, ...WORK_OPTIONS, out: FILE_OPTIONS.out });
  const { plugins: named = [], folder: _folder, locate, ...config } = await loadConfig(file);
  if (named.length > 0 && !options.plugins) {
    throw new RegrainError(
      "missing-plugin",
      `${file} names plugins, which only the command loads. Import them, and give them as \`plugins\`.`,
    );
  }
  return run({ ...config, locate }, registryWith(options), { ...config, ...options });
}

async function run(study: Study, registry: Registry, options: FileOptions & WorkOptions): Promise<PlainBenchmark> {
  const outcome = await perform("benchmark", benchmarkJob(study), registry, options);
  return plainBenchmark(outcome.run, outcome.summary.warnings);
}
