import { type PairAnswer, type QueryAnswer, type QueryInput, query, unwrap, type Warning } from "@regrain/core";
import { tableOf } from "@regrain/core/internal";
import { readKnown, type TableFormat } from "@regrain/io";
import { Inputs, type Reading } from "../inputs.js";
import { type Job, samplingIn, type Workspace } from "../job.js";
import { loadModel, type ModelSource } from "../model-source.js";
import type { NodeSource } from "../sources.js";

export interface QueryRequest extends Reading, Pick<QueryInput, "partnersOf" | "top" | "samples"> {
  readonly model: ModelSource;
  readonly pairs?: string | QueryInput["pairs"];
  readonly nodes?: NodeSource;
  readonly format?: TableFormat;
}

interface Answered {
  readonly summary: { readonly pairs: readonly PairAnswer[]; readonly warnings: readonly Warning[] };
  readonly answer: QueryAnswer;
}

const COLUMNS = {
  source: "source",
  target: "target",
  probability: "probability",
  expected_weight: "expectedWeight",
  lower: "lower",
  upper: "upper",
  source_name: "sourceName",
  target_name: "targetName",
  source_group: "sourceGroup",
  target_group: "targetGroup",
} as const satisfies Record<string, keyof PairAnswer>;

export function queryJob(request: QueryRequest): Job<Answered> {
  return {
    sources: () => [request.model.path, request.pairs, request.nodes],
    run: (workspace) => answerQuery(request, workspace),
  };
}

async function answerQuery(request: QueryRequest, workspace: Workspace): Promise<Answered> {
  const { partnersOf, top, samples, format = "csv" } = request;
  const { progress, output } = workspace;
  const model = await loadModel(request.model, progress);
  const inputs = new Inputs(request, progress);
  const nodes = request.nodes === undefined ? undefined : tableOf(await inputs.nodes(request.nodes), model.split);
  const pairs = await readPairs(request, model.split, inputs);
  progress.step("Looking up the pairs");
  const sampling = samplingIn(workspace, samples, "--samples 0 answers at once, without bands.");
  const answer = unwrap(await query({ ...sampling, model, nodes, pairs, partnersOf, top }));
  const columns = Object.entries(COLUMNS).map(([header, key]) => [header, answer.pairs.map((pair) => pair[key])]);
  await output?.writeTable("pairs", Object.fromEntries(columns), format);
  return { summary: { pairs: answer.pairs, warnings: [...answer.warnings, ...inputs.warnings] }, answer };
}

async function readPairs(request: QueryRequest, split: string | null, inputs: Inputs): Promise<QueryInput["pairs"]> {
  const { pairs } = request;
  if (typeof pairs !== "string") return pairs;
  const read = unwrap(await readKnown(pairs, { split: request.split, directed: true }));
  // Each row is a question of its own, so none are added up.
  inputs.warnings.push(...read.warnings.filter(({ code }) => code !== "column-ignored"));
  const { ids, source, target } = tableOf({ ...read, name: pairs }, split);
  return Array.from(source, (from, row) => [ids[from], ids[target[row]]]);
}
