import { type NodeColumns, pickColumns } from "../data/columns.js";
import type { Layer } from "../data/layer.js";
import type { EdgeTable, NodeTable } from "../data/tables.js";
import { inlineExecutor } from "../execution/executor.js";
import { EMPTY_NETWORK } from "../pipeline/fit-model.js";
import type { SavedModel } from "../pipeline/fitted-model.js";
import { DEFAULT_SEED, openModel } from "../pipeline/open-model.js";
import { restoreSavedModel } from "../pipeline/restore-model.js";
import type { Resolved } from "../registry/registry.js";
import { attemptAsync, RegrainError, type Result, unwrap, type Warning } from "../result.js";
import { nameSome } from "../text.js";
import { allWorded } from "../wording/wording.js";
import { ResultCollector } from "./collect.js";
import { findNodes } from "./find-nodes.js";
import { labelledNodes, labelsOf } from "./labels.js";
import { describeUnlisted, unitWarnings } from "./node-table-warnings.js";
import { isReversed, needsOf } from "./open-analysis.js";
import { forecastSeconds, planStress, type StressBatch, stressNeed } from "./plan.js";
import { placeOf, type SampleSource, type StressBatchInput } from "./stress-task.js";
import type { SamplingOptions, Stress, StressInput } from "./types.js";

export const DEFAULT_BAND_SAMPLES: number = 200;
/** With fewer, the ends of a 90% band are about the smallest and the largest sample. */
const FEW_SAMPLES = 20;

/** Runs analyses on a known network, or on samples of a model. The result is the same on any executor. */
export function stress(input: StressInput): Promise<Result<Stress>> {
  return attemptAsync(async () => {
    const { registry } = input;
    const network = "fit" in input.network ? restoreSavedModel(input.network) : input.network;
    const model = "fit" in network ? network : undefined;
    const layer = "fit" in network ? network.given.layer : network;
    const samples = model ? (input.samples ?? DEFAULT_BAND_SAMPLES) : 1;
    checkCall(input, samples);
    const analyses = [...new Set(input.analyses)].map((spec) => unwrap(registry.resolve("analysis", spec)));
    const table = labelledNodes([...new Set([...network.ids, ...(input.nodes?.ids ?? [])])], input.nodes, model);
    const unlisted = describeUnlisted(network.ids, input.nodes);
    const work: StressBatchInput = {
      source:
        "fit" in network
          ? sampleSource(network, input)
          : { links: { source: network.source, target: network.target, weight: network.weight } },
      directed: layer.directed,
      ids: table.ids,
      analyses: analyses.map((analysis) => ({ spec: analysis.spec, columns: columnsFor(analysis, table, unlisted) })),
      tables: tablesFor(analyses, input),
      nodes: input.fail ? findNodes(table, [...new Set(input.fail)]) : Int32Array.from(table.ids.keys()),
      shock: input.shock ? shockOf(input.shock, table) : null,
    };
    const links =
      "fit" in network ? unwrap(openModel(network, registry)).ensemble.expectedLinks() : network.weight.length;
    const batch = planStress(work, samples, layer.directed ? links : 2 * links);
    const collectors = await runBatch({ ...batch, memory: stressNeed(network, links, registry) }, samples, input);
    return {
      model: model?.spec ?? null,
      samples,
      networkSize: table.ids.length,
      nodes: labelsOf(table, work.nodes),
      sizes: Float64Array.from(work.nodes, (node) => sizeOf(layer, node)),
      shock: work.shock,
      results: analyses.map((analysis, at) => {
        const { flows, measure, inShares = false } = analysis.contribution;
        const reversed = isReversed(analysis);
        return { analysis: analysis.spec, flows, reversed, measure, inShares, ...collectors[at].figures() };
      }),
      warnings: allWorded([
        ...unitWarnings(layer, table),
        ...(unlisted ? [{ code: "unlisted-nodes", message: unlisted }] : []),
        ...(layer.directed ? [] : [UNDIRECTED]),
        ...(model ? fewSamples(samples) : []),
        ...collectors.flatMap(({ warnings }) => [...warnings.values()]),
      ]),
    };
  });
}

/** Workers need no names. */
export function sampleSource(
  { spec, plugin, fit, given, split }: SavedModel,
  { seed = DEFAULT_SEED }: SamplingOptions,
): SampleSource {
  return { model: { spec, plugin, fit, given }, split, seed };
}

export function checkSamples(samples: number, least: number): void {
  if (Number.isInteger(samples) && samples >= least) return;
  throw new RegrainError("bad-call", `The number of samples must be a whole number from ${least} up, not ${samples}.`);
}

export function fewSamples(samples: number): Warning[] {
  const message = `A 90% band from fewer than ${FEW_SAMPLES} samples is too narrow. Draw more (--samples).`;
  return samples < FEW_SAMPLES ? [{ code: "few-samples", message }] : [];
}

const UNDIRECTED: Warning = {
  code: "undirected",
  message:
    "The network is undirected, so each link was taken to run both ways with its whole weight. If its flows have a direction, reconstruct it with --directed.",
};

async function runBatch(batch: StressBatch, samples: number, options: SamplingOptions): Promise<ResultCollector[]> {
  const { registry, executor = inlineExecutor(registry) } = options;
  const { analyses, nodes, shock } = batch.input;
  options.onForecast?.(forecastSeconds(batch, samples, registry));
  const collectors = analyses.map(() => new ResultCollector(nodes.length, samples, shock));
  const total = samples * analyses.length * (shock ? 1 : nodes.length);
  let [next, done] = [0, 0];
  for await (const output of executor.run(batch)) {
    const job = batch.jobs[next++];
    collectors[job.analysis].add(job, output, placeOf(batch.input, job));
    done += shock ? 1 : job.end - job.first;
    options.onProgress?.({ stage: "Scenarios", done, total });
  }
  return collectors;
}

function checkCall({ analyses, network, fail, shock }: StressInput, samples: number): void {
  checkSamples(samples, 1);
  if (analyses.length === 0) throw new RegrainError("bad-call", "A stress test needs at least one analysis.");
  if (network.ids.length === 0) throw new RegrainError("empty-layer", EMPTY_NETWORK);
  if (fail?.length === 0)
    throw new RegrainError("bad-call", "The list of nodes to fail is empty. Leave it out to fail all.");
  if (fail && shock) {
    throw new RegrainError("bad-call", "Give nodes to fail one at a time (--fail) or one shock (--shock), not both.");
  }
}

function columnsFor(analysis: Resolved<"analysis">, table: NodeTable, unlisted: string): NodeColumns {
  const picked = pickColumns(table, needsOf(analysis).columns, `The analysis "${analysis.spec}"`);
  if (picked._tag === "Right") return picked.right;
  throw new RegrainError(picked.left.code, `${picked.left.message} ${unlisted}`.trimEnd());
}

function tablesFor(analyses: readonly Resolved<"analysis">[], { tables = {} }: StressInput): Record<string, EdgeTable> {
  const entries = analyses.flatMap((analysis) =>
    needsOf(analysis).tables.map((name) => {
      if (!Object.hasOwn(tables, name)) {
        throw new RegrainError(
          "missing-input",
          `The analysis "${analysis.spec}" needs the table "${name}". Add it to \`tables\`.`,
        );
      }
      const { ids, source, target, weight } = tables[name];
      return [name, { ids, source, target, weight }];
    }),
  );
  return Object.fromEntries(entries);
}

function shockOf(byId: ReadonlyMap<string, number>, table: NodeTable): Float64Array {
  const nodes = findNodes(table, [...byId.keys()]);
  const shock = new Float64Array(table.ids.length);
  for (const [at, [id, value]] of [...byId].entries()) {
    if (!(value >= 0 && value <= 1)) {
      throw new RegrainError(
        "bad-shock",
        `The shock to ${nameSome([id])} is ${value}. Give a share from 0 to 1, such as 0.3 for 30%.`,
      );
    }
    shock[nodes[at]] = value;
  }
  return shock;
}

function sizeOf({ size, directed, strength }: Layer, node: number): number {
  return node < size ? strength.out[node] + (directed ? strength.in[node] : 0) : 0;
}
