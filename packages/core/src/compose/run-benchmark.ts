import * as t from "io-ts";
import { benchmark } from "../benchmark/benchmark.js";
import { type PredictionTable, predictionsPlugin } from "../benchmark/predictions.js";
import type { Benchmark, BenchmarkInput, BenchmarkResult, BenchmarkSummary, Cell } from "../benchmark/types.js";
import type { Conventions } from "../data/network.js";
import type { DistanceTable, EdgeTable, NodeTable } from "../data/tables.js";
import { codecs } from "../extension/options.js";
import type { Plugin } from "../registry/plugin.js";
import { RegrainError, unwrap, type Warning } from "../result.js";
import { type Choice, choice, choices, registryFor, sharedOptions, specOf } from "./choices.js";
import { checkOptions, guard } from "./decode.js";
import type { DistanceRow, EdgeRow, Id, NodeRow } from "./rows.js";
import {
  findTable,
  onlyTable,
  type Tables,
  type TableTaker,
  type Tabular,
  tableOf,
  tabular,
  takeDistances,
  takeEdges,
  takeNodes,
  takePredictions,
} from "./tables.js";

/** What a method outside Regrain says of one pair. Where the edges have a `split` key, it has that too. */
export type PredictionRow = { readonly source: Id; readonly target: Id; readonly probability: number } & (
  | { readonly expectedWeight: number }
  | { readonly expected_weight: number }
);

export interface BenchmarkOptions
  extends Conventions,
    Pick<BenchmarkInput, "reveal" | "samples" | "seed" | "onProgress"> {
  /** The true network. */
  readonly edges: readonly EdgeRow[];
  readonly nodes?: readonly NodeRow[];
  readonly distances?: readonly DistanceRow[];
  /** A key of the edge objects, each of whose values is a network of its own. */
  readonly split?: string;
  /** Where the SPECs are looked up. */
  readonly plugins?: readonly Plugin[];
  readonly aggregations: readonly Choice<"aggregator">[];
  /** The layers to score on. "nodes", the default, is the input's own. */
  readonly targets?: readonly Choice<"aggregator">[];
  readonly models: readonly Choice<"model">[];
  /** Tables to score beside the models, by name. A pair that is not listed has 0. */
  readonly predictions?: Readonly<
    Record<string, readonly (PredictionRow | (PredictionRow & Record<string, unknown>))[]>
  >;
  /** If none of these gives scores, all of the plugins' metrics that do are added. */
  readonly metrics?: readonly Choice<"metric">[];
  /** Stress tests to compare with the true network's. They read their columns from `nodes`. */
  readonly analyses?: readonly string[];
  /** The tables that their SPECs name, such as that of `esri:table=NAME`. */
  readonly tables?: Readonly<Record<string, readonly EdgeRow[]>>;
  readonly baseline?: Choice<"model">;
}

/** A node's id and its value in each profile; null where that is not defined. */
type ProfileRow = { readonly id: string } & { readonly [profile: string]: string | number | null };

/** Plain JSON. */
export interface PlainBenchmark extends BenchmarkSummary {
  readonly results: readonly (BenchmarkResult & { readonly profiles: readonly ProfileRow[] })[];
}

/** Data may be tables too, and models that need no groups need no aggregations. */
interface Call
  extends Omit<BenchmarkOptions, "aggregations" | "edges" | "nodes" | "distances" | "predictions" | "tables"> {
  readonly aggregations?: BenchmarkOptions["aggregations"];
  readonly edges: Tabular<EdgeRow, EdgeTable>;
  readonly nodes?: Tabular<NodeRow, NodeTable>;
  readonly distances?: Tabular<DistanceRow, DistanceTable>;
  readonly predictions?: Readonly<
    Record<string, Tabular<PredictionRow | (PredictionRow & Record<string, unknown>), PredictionTable>>
  >;
  readonly tables?: Readonly<Record<string, Tabular<EdgeRow, EdgeTable>>>;
}

const REQUIRED = { edges: tabular, models: choices };
export const BENCHMARK_OPTIONS: t.Props = {
  ...sharedOptions,
  aggregations: choices,
  predictions: t.record(t.string, tabular, "an object of arrays"),
  nodes: tabular,
  split: codecs.text,
  targets: choices,
  metrics: choices,
  analyses: t.array(codecs.text),
  tables: t.record(t.string, tabular, "an object of arrays"),
  baseline: choice,
  reveal: t.array(codecs.text),
  samples: codecs.integer(0),
  seed: codecs.integer(),
  onProgress: guard("a function", (value) => typeof value === "function"),
};

/** `benchmark` on plain arrays or on tables, on the calling thread. It rejects with a `RegrainError`. */
export async function runBenchmark(options: Call): Promise<PlainBenchmark> {
  checkOptions("runBenchmark()", options, REQUIRED, BENCHMARK_OPTIONS);
  const { aggregations = [], targets = [], models, plugins = [], predictions, metrics = [], baseline, split } = options;
  const registry = registryFor(predictions ? [...plugins, predictionsPlugin] : plugins, {
    aggregator: [...aggregations, ...targets],
    model: [...models, baseline],
    metric: metrics,
  });
  if (metrics.length === 0 && !registry.list("metric").some(({ contribution }) => contribution.scores)) {
    throw new RegrainError(
      "bad-call",
      "There is nothing to score with. Give metrics, or a plugin that has scores, such as @regrain/binary-scores.",
    );
  }
  const edges = takeEdges(options.edges, "edges", split);
  const nodes = options.nodes && takeNodes(options.nodes, "nodes");
  const distances = options.distances && takeDistances(options.distances, "distances");
  const predicted = takeEach(takePredictions, predictions, "predictions", split);
  const tables = takeEach(takeEdges, options.tables, "tables");
  const outcome = await benchmark({
    ...options,
    registry,
    datasets: edges.splits.map(({ split, table }) => ({
      split,
      edges: table,
      nodes: nodes && tableOf(nodes, split),
      predictions: pickEach(predicted, (own) => findTable(own, split)),
    })),
    distances: distances && onlyTable(distances),
    tables: pickEach(tables, onlyTable),
    aggregations: aggregations.map(specOf),
    targets: targets.map(specOf),
    models: models.map(specOf),
    metrics: metrics.map(specOf),
    baseline: baseline && specOf(baseline),
  });
  const run = unwrap(outcome);
  const read = [edges, nodes, distances, ...predicted.values(), ...tables.values()];
  return plainBenchmark(run, [...run.summary.warnings, ...read.flatMap((input) => input?.warnings ?? [])]);
}

export function plainBenchmark({ summary, cells }: Benchmark, warnings: readonly Warning[]): PlainBenchmark {
  return { ...summary, results: cells.map((cell) => ({ ...cell.result, profiles: profileRows(cell) })), warnings };
}

function takeEach<Table>(
  take: TableTaker<Table>,
  byName: object | undefined,
  option: string,
  split?: string,
): Map<string, Tables<Table>> {
  return new Map(Object.entries(byName ?? {}).map(([name, data]) => [name, take(data, `${option}.${name}`, split)]));
}

function pickEach<Table>(
  byName: ReadonlyMap<string, Tables<Table>>,
  pick: (tables: Tables<Table>) => Table | undefined,
): Record<string, Table> {
  const picked = [...byName].map(([name, tables]) => [name, pick(tables)]);
  return Object.fromEntries(picked.filter(([, table]) => table));
}

function profileRows({ truth, profiles }: Cell): ProfileRow[] {
  const columns = Object.entries(profiles);
  if (columns.length === 0) return [];
  return truth.ids.map((id, node) => ({
    id,
    ...Object.fromEntries(columns.map(([name, values]) => [name, Number.isFinite(values[node]) ? values[node] : null])),
  }));
}
