import * as t from "io-ts";
import { benchmark } from "../benchmark/benchmark.js";
import type { BenchmarkInput, BenchmarkResult, BenchmarkSummary, Cell, Dataset } from "../benchmark/types.js";
import type { Conventions } from "../data/network.js";
import { codecs } from "../extension/options.js";
import type { Plugin } from "../registry/plugin.js";
import { RegrainError, unwrap } from "../result.js";
import { type Choice, choice, choices, registryFor, sharedOptions, specOf } from "./choices.js";
import { checkOptions, decoded, guard, id, list } from "./decode.js";
import { nodeTable } from "./node-rows.js";
import { distanceTable, edgeTable } from "./pair-rows.js";
import type { DistanceRow, EdgeRow, NodeRow } from "./rows.js";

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
  /** If none of these gives scores, all of the plugins' metrics that do are added. */
  readonly metrics?: readonly Choice<"metric">[];
  readonly baseline?: Choice<"model">;
}

/** A node's id and its value in each profile; null where that is not defined. */
type ProfileRow = { readonly id: string } & { readonly [profile: string]: string | number | null };

/** Plain JSON. */
export interface PlainBenchmark extends BenchmarkSummary {
  readonly results: readonly (BenchmarkResult & { readonly profiles: readonly ProfileRow[] })[];
}

const REQUIRED = { edges: list, aggregations: choices, models: choices };
const OPTIONAL = {
  ...sharedOptions,
  nodes: list,
  split: codecs.text,
  targets: choices,
  metrics: choices,
  baseline: choice,
  reveal: t.array(codecs.text),
  samples: codecs.integer(0),
  seed: codecs.integer(),
  onProgress: guard("a function", (value) => typeof value === "function"),
};

/** `benchmark` on plain arrays, on the calling thread. It rejects with a `RegrainError`. */
export async function runBenchmark(options: BenchmarkOptions): Promise<PlainBenchmark> {
  checkOptions("runBenchmark()", options, REQUIRED, OPTIONAL);
  const { aggregations, targets = [], models, metrics = [], baseline, distances } = options;
  const registry = registryFor(options.plugins, {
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
    aggregations: aggregations.map(specOf),
    targets: targets.map(specOf),
    models: models.map(specOf),
    metrics: metrics.map(specOf),
    baseline: baseline && specOf(baseline),
  });
  const { summary, cells } = unwrap(outcome);
  return { ...summary, results: cells.map((cell) => ({ ...cell.result, profiles: profileRows(cell) })) };
}

function datasetsOf({ edges, nodes: rows, split: key }: BenchmarkOptions): Dataset[] {
  const nodes = rows && nodeTable(rows);
  if (key === undefined || edges.length === 0) return [{ edges: edgeTable(edges, "edges"), nodes }];
  const codec = t.type({ [key]: id }, `an object with the key ${key}`);
  const placesOf = new Map<string, number[]>();
  for (const [at, row] of edges.entries()) {
    const split = String(decoded(codec, row, `edges[${at}]`)[key]);
    const places = placesOf.get(split) ?? [];
    places.push(at);
    placesOf.set(split, places);
  }
  return [...placesOf].map(([split, places]) => ({ split, edges: edgeTable(edges, "edges", places), nodes }));
}

function profileRows({ truth, profiles }: Cell): ProfileRow[] {
  const columns = Object.entries(profiles);
  if (columns.length === 0) return [];
  return truth.ids.map((id, node) => ({
    id,
    ...Object.fromEntries(columns.map(([name, values]) => [name, Number.isFinite(values[node]) ? values[node] : null])),
  }));
}
