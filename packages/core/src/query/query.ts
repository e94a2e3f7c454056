import { BandCollector, type Bands } from "../analysis/bands.js";
import { findNodes } from "../analysis/find-nodes.js";
import { labelledNodes, labelsOf } from "../analysis/labels.js";
import { SECONDS_PER_DRAWN_LINK } from "../analysis/plan.js";
import { checkSamples, DEFAULT_BAND_SAMPLES, fewSamples, sampleSource } from "../analysis/stress.js";
import type { SamplingOptions } from "../analysis/types.js";
import type { NodeTable } from "../data/tables.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import { inlineExecutor } from "../execution/executor.js";
import type { SavedModel } from "../pipeline/fitted-model.js";
import { sampleNeed } from "../pipeline/model-memory.js";
import { openModel } from "../pipeline/open-model.js";
import { restoreSavedModel } from "../pipeline/restore-model.js";
import { attemptAsync, RegrainError, type Result, unwrap, type Warning } from "../result.js";
import { allWorded } from "../wording/wording.js";
import { type Side, topPartners } from "./partners.js";
import { queryTask } from "./query-task.js";

const DEFAULT_PARTNERS = 10;

/** Give either `partnersOf` or `pairs`. With 0 samples there are no bands. */
export interface QueryInput extends SamplingOptions {
  readonly model: SavedModel;
  /** The ids whose likeliest partners are wanted. */
  readonly partnersOf?: readonly string[];
  /** How many partners on each side. */
  readonly top?: number;
  readonly pairs?: readonly (readonly [source: string, target: string])[];
  /** Names and groups, in place of the model's own. */
  readonly nodes?: NodeTable;
}

export interface PairAnswer {
  readonly source: string;
  readonly target: string;
  readonly probability: number;
  /** This and the 90% band count a missing link as a flow of 0. */
  readonly expectedWeight: number;
  readonly lower: number | null;
  readonly upper: number | null;
  readonly sourceName: string | null;
  readonly targetName: string | null;
  readonly sourceGroup: string | null;
  readonly targetGroup: string | null;
  /** For a partner: the node that was asked about, and whether the flow leaves it or enters it. */
  readonly node?: string;
  readonly side?: Side;
}

/** Plain JSON. */
export interface QueryAnswer {
  readonly pairs: readonly PairAnswer[];
  readonly model: string;
  readonly directed: boolean;
  readonly samples: number;
  readonly warnings: readonly Warning[];
}

interface Question {
  readonly source: number;
  readonly target: number;
  readonly about?: Pick<PairAnswer, "node" | "side">;
}

/** Answers from a saved model. Probabilities and expected flows are exact; bands come from samples drawn in memory. */
export function query(input: QueryInput): Promise<Result<QueryAnswer>> {
  return attemptAsync(async () => {
    const { registry, samples = DEFAULT_BAND_SAMPLES } = input;
    const model = restoreSavedModel(input.model);
    checkSamples(samples, 0);
    const { ensemble } = unwrap(openModel(model, registry));
    const table = labelledNodes(model.ids, input.nodes, model);
    const questions = questionsOf(input, table, ensemble);
    const [source, target] = (["source", "target"] as const).map((end) =>
      Int32Array.from(questions, (one) => one[end]),
    );
    const bands = samples > 0 ? await flowBands({ ...input, model }, samples, ensemble, source, target) : undefined;
    const [from, to] = [labelsOf(table, source), labelsOf(table, target)];
    const pairs = questions.map(({ about }, at) => ({
      source: from.ids[at],
      target: to.ids[at],
      probability: ensemble.probability(source[at], target[at]),
      expectedWeight: ensemble.expectedWeight(source[at], target[at]),
      lower: bands?.lower[at] ?? null,
      upper: bands?.upper[at] ?? null,
      sourceName: from.names[at] || null,
      targetName: to.names[at] || null,
      sourceGroup: from.groups[at] || null,
      targetGroup: to.groups[at] || null,
      ...about,
    }));
    const warnings = bands ? allWorded(fewSamples(samples)) : [];
    return { pairs, model: model.spec, directed: ensemble.layer.directed, samples, warnings };
  });
}

function questionsOf(
  { partnersOf, pairs, top = DEFAULT_PARTNERS }: QueryInput,
  table: NodeTable,
  ensemble: Ensemble,
): Question[] {
  if (!partnersOf === !pairs) {
    throw new RegrainError("bad-call", "Ask either for the partners of nodes (--node ID) or for pairs (--pairs FILE).");
  }
  if (pairs) {
    const ends = findNodes(table, pairs.flat());
    return pairs.map((_, at) => ({ source: ends[2 * at], target: ends[2 * at + 1] }));
  }
  if (!Number.isInteger(top) || top < 1) {
    throw new RegrainError("bad-call", `The number of partners must be a whole number from 1 up, not ${top}.`);
  }
  const sides: readonly Side[] = ensemble.layer.directed ? ["in", "out"] : ["out"];
  return [...findNodes(table, [...new Set(partnersOf)])].flatMap((node) =>
    sides.flatMap((side) => {
      const { source, target } = topPartners(ensemble, node, side, top);
      return Array.from(source, (_, at) => {
        // An undirected pair may come in either order.
        const partner = source[at] + target[at] - node;
        const ends = side === "out" ? { source: node, target: partner } : { source: partner, target: node };
        return { ...ends, about: { node: table.ids[node], side } };
      });
    }),
  );
}

async function flowBands(
  input: QueryInput,
  samples: number,
  ensemble: Ensemble,
  source: Int32Array,
  target: Int32Array,
): Promise<Bands> {
  const { model, registry, executor = inlineExecutor(registry) } = input;
  const jobs = Array.from({ length: samples }, (_, at) => at + 1);
  const seconds = samples * ensemble.expectedLinks() * SECONDS_PER_DRAWN_LINK;
  input.onForecast?.(seconds);
  const collector = new BandCollector(source.length, samples);
  const memory = sampleNeed(registry, model, ensemble.expectedLinks());
  const batch = { task: queryTask, input: { from: sampleSource(model, input), source, target }, jobs, seconds, memory };
  let done = 0;
  for await (const flows of executor.run(batch)) {
    collector.add(flows);
    input.onProgress?.({ stage: "Samples", done: ++done, total: samples });
  }
  return collector.bands();
}
