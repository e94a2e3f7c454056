import * as t from "io-ts";
import { benchmark } from "../benchmark/benchmark.js";
import { type PredictionTable, predictionsPlugin } from "../benchmark/predictions.js";
import type { BenchmarkInput, BenchmarkResult, BenchmarkSummary, Cell, Dataset } from "../benchmark/types.js";
import type { Conventions } from "../data/network.js";
import { codecs } from "../extension/options.js";
import type { Plugin } from "../registry/plugin.js";
import { RegrainError, unwrap } from "../result.js";
import { type Choice, choice, choices, registryFor, sharedOptions, specOf } from "./choices.js";
import { checkOptions, decoded, guard, id, list } from "./decode.js";
import { nodeTable } from "./node-rows.js";
import { distanceTable, edgeTable } from "./pair-rows.js";
import type { DistanceRow, EdgeRow, Id, NodeRow } from "./rows.js";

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

/** Models that need no groups need no aggregations. */
type Call = Omit<BenchmarkOptions, "aggregations"> & Partial<Pick<BenchmarkOptions, "aggregations">>;

const REQUIRED = { edges: list, models: choices };
const OPTIONAL = {
  ...sharedOptions,
  aggregations: choices,
  predictions: t.record(t.string, list, "an object of arrays"),
  nodes: list,
  split: codecs.text,
  targets: choices,
  metrics: choices,
  analyses: t.array(codecs.text),
  tables: t.record(t.string, list, "an object of arrays"),
  baseline: choice,
  reveal: t.array(codecs.text),
  samples: codecs.integer(0),
  seed: codecs.integer(),
  onProgress: guard("a function", (value) => typeof value === "function"),
};

/** `benchmark` on plain arrays, on the calling thread. It rejects with a `RegrainError`. */
export async function runBenchmark(options: Call): Promise<PlainBenchmark> {
  checkOptions("runBenchmark()", options, REQUIRED, OPTIONAL);
  const {
    aggregations = [],
    targets = [],
    models,
    plugins = [],
    predictions,
    metrics = [],
    baseline,
    distances,
  } = options;
  const registry = registryFor(predictions ? [...plugins, predictionsPlugin] : plugins, {
    aggregator: [...aggregations, ...targets],
    model: [...models, baseline],
    metric: metrics,
  });
  if (metrics.length === 0 && !registry.list("metric").some(({ contribution }) => contribution.scores)) {
    throw new RegrainError("bad-call", "There is nothing to score with. Give metrics, or a plugin that has scores.");
  }
  const outcome = await benchmark({
    ...options,
    registry,
    datasets: datasetsOf(options),
    distances: distances && distanceTable(distances),
    tables: Object.fromEntries(
      Object.entries(options.tables ?? {}).map(([name, rows]) => [name, edgeTable(rows, `tables.${name}`)]),
    ),
    aggregations: aggregations.map(specOf),
    targets: targets.map(specOf),
    models: models.map(specOf),
    metrics: metrics.map(specOf),
    baseline: baseline && specOf(baseline),
  });
  const { summary, cells } = unwrap(outcome);
  return { ...summary, results: cells.map((cell) => ({ ...cell.result, profiles: profileRows(cell) })) };
}

function datasetsOf({ edges, nodes: rows, split: key, predictions = {} }: Call): Dataset[] {
  const nodes = rows && nodeTable(rows);
  const predicted = Object.entries(predictions).map(([name, own]) => {
    const subject = `predictions.${name}`;
    return { name, own, subject, placesOf: placesBySplit(own, subject, key) };
  });
  return [...placesBySplit(edges, "edges", key)].map(([split, places]) => {
    const tables = predicted.flatMap(({ name, own, subject, placesOf }) => {
      const here = placesOf.get(split) ?? placesOf.get(null);
      return here ? [[name, predictionTable(own, subject, here)]] : [];
    });
    return { split, edges: edgeTable(edges, "edges", places), nodes, predictions: Object.fromEntries(tables) };
  });
}

/** The places of each split's rows. */
function placesBySplit(rows: readonly unknown[], name: string, key: string | undefined): Map<string | null, number[]> {
  if (key === undefined || rows.length === 0) return new Map([[null, [...rows.keys()]]]);
  const codec = t.type({ [key]: id }, `an object with the key ${key}`);
  const placesOf = new Map<string | null, number[]>();
  for (const [at, row] of rows.entries()) {
    const split = String(decoded(codec, row, `${name}[${at}]`)[key]);
    if (!placesOf.get(split)?.push(at)) placesOf.set(split, [at]);
  }
  return placesOf;
}

const predictionRow = t.type({
  source: id,
  target: id,
  probability: codecs.number(0, 1),
  expectedWeight: codecs.number(0),
});

function predictionTable(rows: readonly PredictionRow[], name: string, places: readonly number[]): PredictionTable {
  const checked = places.map((at) => {
    const fields = decoded(t.UnknownRecord, rows[at], `${name}[${at}]`);
    return decoded(predictionRow, { expectedWeight: fields.expected_weight, ...fields }, `${name}[${at}]`);
  });
  const flows = checked.map(({ source, target, expectedWeight }) => [source, target, expectedWeight]);
  return { ...edgeTable(flows, name), probability: Float64Array.from(checked, ({ probability }) => probability) };
}

function profileRows({ truth, profiles }: Cell): ProfileRow[] {
  const columns = Object.entries(profiles);
  if (columns.length === 0) return [];
  return truth.ids.map((id, node) => ({
    id,
    ...Object.fromEntries(columns.map(([name, values]) => [name, Number.isFinite(values[node]) ? values[node] : null])),
  }));
}
