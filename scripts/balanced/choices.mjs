// How each constant is measured on one network, and chosen from the measurements on several.
import { median } from "../lib/format.mjs";
import { trial } from "./trials.mjs";

/**
 * @typedef {import("../lib/corpus.mjs").CorpusNetwork} Network
 * @typedef {Record<string, number>} Scores
 * @typedef {object} Choice
 * @property {readonly number[]} values
 * @property {(network: Network, value: number) => Promise<Scores>} measure
 * @property {(scores: Scores[]) => number} loss Lower is better; infinite rules the value out.
 */

/** @type {(values: number[]) => number} */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * @template T
 * @param {(network: Network) => Promise<T>} compute
 * @returns {(network: Network) => Promise<T>}
 */
function perNetwork(compute) {
  const known = new Map();
  return (network) => known.get(network) ?? known.set(network, compute(network)).get(network);
}

const TOLD = { reveal: ["count"], metrics: ["binary-scores", "probability-scores"] };
const FLOWS = { reveal: ["count"], metrics: ["weight-scores"] };
const COUNT = { metrics: ["weight-scores"] };
/** So narrow that no limit clips the range, which then gives the width per unit of the constant. */
const NARROW = 1e-3;
const SAMPLES = 60;
export const SURVEYS = 7;

const unshrunk = perNetwork((network) => trial(network, { decayShrinkage: 0 }, FLOWS));
const rival = perNetwork((network) => trial(network, {}, { ...TOLD, models: ["wmsm-flows:calibrate=fine"] }));
const limits = perNetwork((network) => trial(network, { rangeWidth: 1e3 }, COUNT));

/** @type {Record<string, Choice>} */
export const CHOICES = {
  // The best mean gain in the flows, while no network loses more than 0.005.
  decayShrinkage: {
    values: [0, 0.25, 0.5, 1],
    async measure(network, decayShrinkage) {
      const base = await unshrunk(network);
      const own = decayShrinkage === 0 ? base : await trial(network, { decayShrinkage }, FLOWS);
      return {
        jaccard: Number(own.metrics.Jaccard_w),
        gain: Number(own.metrics.Jaccard_w) - Number(base.metrics.Jaccard_w),
      };
    },
    loss: (scores) => (scores.some(({ gain }) => gain < -0.005) ? Infinity : -mean(scores.map(({ gain }) => gain))),
  },
  // The best probabilities, while the mean F1 is no lower than the rival's.
  slopeCarried: {
    values: [0, 0.25, 0.5, 0.75, 1],
    async measure(network, slopeCarried) {
      const [{ metrics: own }, { metrics: other }] = [
        await trial(network, { slopeCarried }, TOLD),
        await rival(network),
      ];
      return { f1: Number(own.F1), rivalF1: Number(other.F1), brierRatio: Number(own.Brier) / Number(other.Brier) };
    },
    loss: (scores) =>
      mean(scores.map(({ f1, rivalF1 }) => f1 - rivalF1)) < 0
        ? Infinity
        : mean(scores.map(({ brierRatio }) => brierRatio)),
  },
  // The least squared error of the link count, in logs.
  countSlope: {
    values: [0.6, 0.7, 0.8, 0.9, 1],
    async measure(network, countSlope) {
      const {
        expectedLinks,
        links,
        linkRange = [0, 0],
      } = await trial(network, { countSlope, rangeWidth: NARROW }, COUNT);
      const [least, most] = (await limits(network)).linkRange ?? [0, 0];
      const width = Math.log(linkRange[1] / linkRange[0]) / (2 * NARROW);
      return {
        error: Math.log(expectedLinks / links),
        width,
        least: Math.log(least / links),
        most: Math.log(most / links),
      };
    },
    loss: (scores) => mean(scores.map(({ error }) => error ** 2)),
  },
  // The same, given the degrees of 30 nodes, over several draws of them.
  surveySlope: {
    values: [0.25, 0.5, 0.75, 1],
    async measure(network, surveySlope) {
      const draws = [];
      for (let seed = 1; seed <= SURVEYS; seed++)
        draws.push(await trial(network, { surveySlope }, { ...COUNT, reveal: ["degrees:30"], seed }));
      const ratios = draws.map(({ expectedLinks, links }) => expectedLinks / links);
      const errors = ratios.map((ratio) => Math.abs(ratio - 1));
      return {
        surveyLoss: mean(ratios.map((ratio) => Math.log(ratio) ** 2)),
        surveyError: median(errors),
        surveyWorst: Math.max(...errors),
        surveyHolds: mean(
          draws.map(({ links, linkRange: [low, high] = [0, 0] }) => Number(low <= links && links <= high)),
        ),
      };
    },
    loss: (scores) => mean(scores.map(({ surveyLoss }) => surveyLoss)),
  },
  // The bands that come closest to holding 90% in the median network.
  scatter: {
    values: [0.8, 1, 1.25],
    async measure(network, scatter) {
      const { metrics } = await trial(network, { scatter }, { metrics: ["weight-scores", `sample-scores:${SAMPLES}`] });
      return { coverage: Number(metrics.Coverage_90), worstMargin: Number(metrics.WorstMargin) };
    },
    loss: (scores) => Math.abs(median(scores.map(({ coverage }) => coverage)) - 0.9),
  },
};

/**
 * The narrowest range that holds the count of 90% of these networks.
 * @type {(scores: Scores[]) => number}
 */
export function rangeWidthFor(scores) {
  const needed = scores.map(({ error, width }) => Math.abs(error) / width).sort((a, b) => a - b);
  return needed[Math.ceil(0.9 * needed.length) - 1];
}
