import { codecs, type Registry, type Stress, type StressResult, type TotalLoss, type Warning } from "@regrain/core";
import { type Id, id } from "@regrain/core/internal";
import type { TableFormat } from "@regrain/io";
import * as t from "io-ts";
import type { ModelSource } from "../model-source.js";
import type { EdgeSource, NodeSource } from "../sources.js";
import { type StressRequest, stressJob } from "../stress/job.js";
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

export interface StressOptions extends FileOptions, WorkOptions {
  /** SPECs, such as "debtrank". */
  readonly analyses: readonly string[];
  /** `id`, and the columns that the analyses read. */
  readonly nodes?: NodeSource;
  /** The nodes to fail, one at a time; by default all. */
  readonly fail?: readonly Id[];
  /** In place of single failures, one shock: `id`, and `shock` from 0 to 1. */
  readonly shock?: NodeSource;
  /** The tables that the SPECs name, such as that of `esri:table=NAME`. A name that is not here is a file's path. */
  readonly tables?: Readonly<Record<string, EdgeSource>>;
  readonly format?: TableFormat;
}

export interface ModelStressOptions extends StressOptions {
  /** By default 200. */
  readonly samples?: number;
  /** The column by which the model was split, to pick its rows of the other data. */
  readonly split?: string;
}

/** What a node's failure costs the whole, or under a shock its own loss, with a 90% band. */
interface NodeImpact {
  readonly id: string;
  readonly name: string | null;
  readonly group: string | null;
  readonly mean: number;
  readonly lower: number;
  readonly upper: number;
  /** The chance of being among the ten largest. */
  readonly topTen: number;
}

interface AnalysisOutcome extends Pick<StressResult, "analysis" | "measure" | "flows" | "reversed"> {
  /** The loss to the whole, if there is a shock. */
  readonly total: Omit<TotalLoss, "values"> | null;
  /** From the largest down. */
  readonly nodes: readonly NodeImpact[];
}

/** Plain JSON. */
export interface StressTest {
  /** One for each analysis. */
  readonly results: readonly AnalysisOutcome[];
  readonly samples: number;
  readonly warnings: readonly Warning[];
}

const OPTIONAL = {
  nodes: source,
  fail: t.array(id, "an array of ids"),
  shock: source,
  tables: sourcesByName,
  ...FILE_OPTIONS,
  format: tableFormat,
  ...WORK_OPTIONS,
};

/** Tests a known network, whose directions and loops are kept. A fitted model has a `stress` of its own. */
export async function stress(
  options: StressOptions & PluginOptions & { readonly edges: EdgeSource },
): Promise<StressTest> {
  checkCall("stress()", options, { edges: source, analyses: texts }, { ...OPTIONAL, ...PLUGIN_OPTIONS });
  return test({ edges: options.edges }, registryWith(options), options);
}

export async function stressModel(
  model: ModelSource,
  registry: Registry,
  options: ModelStressOptions,
): Promise<StressTest> {
  checkCall("stress()", options, { analyses: texts }, { ...OPTIONAL, samples: codecs.integer(1), split: codecs.text });
  return test({ model }, registry, options);
}

async function test(
  network: Pick<StressRequest, "model" | "edges">,
  registry: Registry,
  options: StressOptions,
): Promise<StressTest> {
  const job = stressJob({ ...options, ...network, fail: options.fail?.map(String) });
  const { run, summary } = await perform("stress", job, registry, options);
  const results = summary.results.map(({ top: _top, ...about }, at) => ({
    ...about,
    nodes: impacts(run, run.results[at]),
  }));
  return { results, samples: run.samples, warnings: summary.warnings };
}

function impacts({ nodes }: Stress, { ranking, mean, lower, upper, topTen }: StressResult): NodeImpact[] {
  return Array.from(ranking, (at) => ({
    id: nodes.ids[at],
    name: nodes.names[at] || null,
    group: nodes.groups[at] || null,
    mean: mean[at],
    lower: lower[at],
    upper: upper[at],
    topTen: topTen[at],
  }));
}
