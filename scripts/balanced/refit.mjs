// Chooses the constants of balanced on the corpus, and scores each network with those that the others choose.
// It prints the constants for plugins/balanced/src/constants.ts, and writes the table in docs/balanced.md.
import { loadCorpus } from "../lib/corpus.mjs";
import { markdownTable, median, percent } from "../lib/format.mjs";
import { Generated } from "../lib/generated.mjs";
import { CHOICES, rangeWidthFor, SURVEYS } from "./choices.mjs";

/** @typedef {import("./choices.mjs").Scores} Scores */

const generated = new Generated();
const corpus = await loadCorpus();
/** @type {Record<string, number>} */
const chosen = {};
/** @type {Map<string, Scores>} */
const heldOut = new Map(corpus.map(({ name }) => [name, {}]));

for (const [constant, { values, measure, loss }] of Object.entries(CHOICES)) {
  const networks = constant === "decayShrinkage" ? corpus.filter(({ nodes }) => nodes.lat) : corpus;
  /** @type {Scores[][]} */
  const byValue = values.map(() => []);
  for (const network of networks) {
    console.error(`${constant}: ${network.name}`);
    for (const [at, value] of values.entries()) byValue[at].push(await measure(network, value));
  }
  /** @type {(leftOut: number) => { value: number, training: Scores[], own: Scores }} */
  const choose = (leftOut) =>
    values
      .map((value, at) => ({
        value,
        training: byValue[at].filter((_, other) => other !== leftOut),
        own: byValue[at][leftOut],
      }))
      .reduce((best, next) => (loss(next.training) < loss(best.training) ? next : best));

  chosen[constant] = choose(-1).value;
  if (constant === "countSlope") chosen.rangeWidth = rangeWidthFor(choose(-1).training);
  console.log(chosen);
  for (const [at, { name }] of networks.entries()) {
    const { training, own } = choose(at);
    heldOut.set(name, {
      ...heldOut.get(name),
      ...own,
      ...(constant === "countSlope" && rangeOf(own, rangeWidthFor(training))),
    });
  }
}

/** @type {(own: Scores, rangeWidth: number) => Scores} */
function rangeOf({ error, width, least, most }, rangeWidth) {
  return {
    low: Math.exp(Math.max(least, error - rangeWidth * width)),
    high: Math.exp(Math.min(most, error + rangeWidth * width)),
  };
}

const all = [...heldOut.values()];
/** @type {(holds: (scores: Scores) => boolean) => string} */
const count = (holds) => `${all.filter(holds).length} of ${all.length}`;
/** @type {(value: (scores: Scores) => number) => number} */
const middle = (value) => median(all.map(value));
const factors = all.map(({ error }) => Math.exp(Math.abs(error)));
const gains = all.flatMap(({ gain }) => gain ?? []);
/** @type {(gain: number | undefined) => string} */
const signed = (gain) => (gain === undefined ? "" : `${gain < 0 ? "−" : "+"}${Math.abs(gain).toFixed(3)}`);

const summary = [
  [
    "Link count: factor by which it is off",
    `${median(factors).toFixed(2)} in the median, ${Math.max(...factors).toFixed(1)} at worst`,
  ],
  [
    "Its 90% range",
    `Holds the truth on ${count(({ low, high }) => low <= 1 && high >= 1)}; high/low is ${middle(({ low, high }) => high / low).toFixed(1)} in the median`,
  ],
  [
    `Link count, given 30 random degrees, in ${SURVEYS} draws`,
    `Off by ${percent(middle(({ surveyError }) => surveyError))} in the median, ${percent(Math.max(...all.map(({ surveyError }) => surveyError)))} in the worst network's median draw, and ${percent(Math.max(...all.map(({ surveyWorst }) => surveyWorst)))} in the worst draw of all`,
  ],
  [
    "Its 90% range",
    `Holds the truth in ${percent(all.reduce((sum, { surveyHolds }) => sum + surveyHolds, 0) / all.length)} of the draws`,
  ],
  [
    "Brier score, told the count",
    `Beats \`wmsm-flows:calibrate=fine\` on ${count(({ brierRatio }) => brierRatio < 1)}`,
  ],
  [
    "F1, told the count",
    `${middle(({ f1 }) => f1).toFixed(3)} in the median, against ${middle(({ rivalF1 }) => rivalF1).toFixed(3)}; higher on ${count(({ f1, rivalF1 }) => f1 > rivalF1)}`,
  ],
  [
    "90% bands of the 300 largest flows",
    `Hold ${percent(middle(({ coverage }) => coverage))} in the median, and at least 60% on ${count(({ coverage }) => coverage >= 0.6)}`,
  ],
  [
    "Jaccard_w, from shrinking the decay",
    `${signed(Math.min(...gains))} to ${signed(Math.max(...gains))} on the ${gains.length} networks with coordinates`,
  ],
  [
    "Worst total in any sample",
    `Off by ${Math.max(...all.map(({ worstMargin }) => worstMargin)).toExponential(0)} of itself`,
  ],
];
const rows = [...heldOut].map(([name, { error, low, high, brierRatio, f1, rivalF1, coverage, gain }]) => [
  name,
  Math.exp(error).toFixed(2),
  `${low.toFixed(2)} to ${high.toFixed(2)}`,
  brierRatio.toFixed(2),
  `${f1.toFixed(2)} (${rivalF1.toFixed(2)})`,
  percent(coverage),
  signed(gain),
]);
const header = ["Network", "Links / true", "Range", "Brier / rival's", "F1 (rival's)", "Bands hold", "Shrinking"];
generated.sections("docs/balanced.md", {
  "held-out": `${markdownTable(["What", "Result"], summary, 2)}\n\n${markdownTable(header, rows)}`,
});
generated.finish();
