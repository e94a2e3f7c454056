// Writes the tables of docs/knowledge.md: what each kind of knowledge adds on the corpus.
import { unwrap } from "@regrain/core";
import { loadCorpus, onAllCores } from "../lib/corpus.mjs";
import { markdownTable, median, percent } from "../lib/format.mjs";
import { Generated } from "../lib/generated.mjs";

/** Each step has all that the one before has. */
const STEPS = [
  { label: "Totals and the coarse table", model: "balanced:distance=none", reveal: [] },
  { label: "+ coordinates, where there are any", model: "balanced", reveal: [] },
  { label: "+ the degrees of 30 nodes", model: "balanced", reveal: ["degrees:30"] },
  { label: "+ the link count", model: "balanced", reveal: ["degrees:30", "count"] },
  { label: "+ a tenth of the flows", model: "balanced", reveal: ["degrees:30", "count", "flows:0.1"] },
  { label: "+ purchases by group", model: "balanced", reveal: ["degrees:30", "count", "flows:0.1", "purchases"] },
  { label: "+ sales by group", model: "balanced", reveal: ["degrees:30", "count", "flows:0.1", "purchases", "sales"] },
];
const SURVEY = STEPS[2];
const MORE_SEEDS = [1, 2];

const generated = new Generated();
const corpus = await loadCorpus();
const jobs = corpus.flatMap((network) => [
  ...STEPS.map((step) => ({ network, step, seed: /** @type {number | undefined} */ (undefined) })),
  ...MORE_SEEDS.map((seed) => ({ network, step: SURVEY, seed })),
]);
const results = await onAllCores(jobs, async (job, score) => {
  const { network, step, seed } = job;
  const settings = { models: [step.model], reveal: step.reveal, seed, metrics: ["binary-scores", "weight-scores"] };
  const [{ metrics, expectedLinks, links, linkRange: [low, high] = [0, 0] }] = unwrap(await score(network, settings))
    .summary.results;
  const error = Math.abs(expectedLinks / links - 1);
  return {
    ...job,
    f1: Number(metrics.F1),
    jaccard: Number(metrics.Jaccard_w),
    error,
    width: high / low,
    holds: low <= links && links <= high,
  };
});

/** @typedef {(typeof results)[number]} Result */
/** @type {(some: Result[], value: (result: Result) => number) => number} */
const middle = (some, value) => median(some.map(value));
/** @type {(some: Result[]) => string[]} */
const countCells = (some) => [
  percent(middle(some, ({ error }) => error)),
  percent(Math.max(...some.map(({ error }) => error))),
  middle(some, ({ width }) => width).toFixed(2),
];
const first = results.filter(({ seed }) => seed === undefined);
const steps = STEPS.map((step) => {
  const some = first.filter((result) => result.step === step);
  return [
    step.label,
    middle(some, ({ f1 }) => f1).toFixed(3),
    middle(some, ({ jaccard }) => jaccard).toFixed(3),
    ...countCells(some),
  ];
});
const surveys = [undefined, ...MORE_SEEDS].map((seed, at) => {
  const some = results.filter((result) => result.step === SURVEY && result.seed === seed);
  const worst = some.reduce((most, result) => (result.error > most.error ? result : most));
  return [
    at + 1,
    worst.network.name,
    ...countCells(some),
    `${some.filter(({ holds }) => holds).length} of ${some.length}`,
  ];
});
const networks = corpus.map((network) => [
  network.name,
  ...first
    .filter((result) => result.network === network)
    .map(({ f1, jaccard }) => `${f1.toFixed(2)}, ${jaccard.toFixed(2)}`),
]);

const COUNT_HEADER = ["Link error", "Worst", "Range, high/low"];
generated.sections("docs/knowledge.md", {
  steps: markdownTable(["Known", "F1", "Jaccard_w", ...COUNT_HEADER], steps),
  surveys: markdownTable(["Draw", "Worst network", ...COUNT_HEADER, "Range holds"], surveys, 2),
  networks: markdownTable(["Network", "Table", "Places", "Degrees", "Count", "Flows", "Purchases", "Sales"], networks),
});
generated.finish();
