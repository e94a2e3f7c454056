// The interval score is that of Gneiting and Raftery (2007), "Strictly proper scoring rules, prediction, and estimation".
import { codecs, type LinkSink, type Metric, type Scores } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import { largestFlows } from "./largest-flows.js";
import { marginTally } from "./margin-errors.js";

const FLOWS = 300;
/** The share of the samples on each side of a band. */
const TAIL = 0.05;
/** A flow that the totals fix has a band of no width, which must not miss it by rounding. */
const SLACK = 1e-6;

export const sampleScores: Metric<{ readonly samples: number }> = {
  name: "sample-scores",
  description: "Whether the samples' 90% bands hold the largest flows, and whether the samples keep the totals.",
  onRequest: true,
  options: {
    samples: { codec: codecs.integer(20, 100_000), default: 100, description: "The number of samples to draw." },
  },
  scores: {
    Coverage_90: {
      description: `The share of the ${FLOWS} largest expected flows whose 90% band holds the observed flow; 0.9 is best.`,
    },
    IntervalScore_90: {
      better: "lower",
      inWeightUnits: true,
      description: "The mean width of those bands, plus 20 times the distance by which they miss.",
    },
    WorstMargin: {
      better: "lower",
      description: "The largest relative error of a node's total or a coarse cell, in any sample.",
    },
  },
  evaluate({ truth, ensemble, partition, sampler, random }, { samples }): { scores: Scores } {
    if (!sampler) return { scores: { Coverage_90: null, IntervalScore_90: null, WorstMargin: null } };
    const pairs = largestFlows(ensemble, FLOWS);
    const rankOf = new Map(
      Array.from(pairs.source, (source, rank) => [source * truth.size + pairs.target[rank], rank]),
    );
    const onLargest =
      (take: (rank: number, flow: number) => void): LinkSink =>
      (source, target, flow) => {
        const rank = rankOf.get(source * truth.size + target);
        if (rank !== undefined) take(rank, flow);
      };

    const observed = new Float64Array(rankOf.size);
    const observe = onLargest((rank, flow) => observed.set([flow], rank));
    for (const [link, flow] of truth.weight.entries()) observe(truth.source[link], truth.target[link], flow);

    const [draw, margins] = [sampler(), marginTally(truth, partition)];
    const drawn = Array.from(observed, () => new Float64Array(samples));
    let worst = 0;
    for (let sample = 0; sample < samples; sample++) {
      const record = onLargest((rank, flow) => drawn[rank].set([flow], sample));
      draw(random, (source, target, flow) => {
        record(source, target, flow);
        margins.add(source, target, flow);
      });
      worst = Math.max(worst, margins.takeWorst());
    }

    const bands = drawn.map((flows, rank) => judgeBand(flows.sort(), observed[rank]));
    const mean = (values: number[]): number | null =>
      values.length > 0 ? exactSum(Float64Array.from(values)) / values.length : null;
    return {
      scores: {
        Coverage_90: mean(bands.map(({ holds }) => Number(holds))),
        IntervalScore_90: mean(bands.map(({ score }) => score)),
        WorstMargin: worst,
      },
    };
  },
};

function judgeBand(sorted: Float64Array, observed: number): { holds: boolean; score: number } {
  const [lower, upper] = [quantile(sorted, TAIL), quantile(sorted, 1 - TAIL)];
  const miss = Math.max(0, lower - observed, observed - upper);
  return { holds: miss <= SLACK * observed, score: upper - lower + miss / TAIL };
}

/** At rank q·(n + 1), below which a further sample falls with chance q, however few there are. */
function quantile(sorted: Float64Array, q: number): number {
  const place = q * (sorted.length + 1) - 1;
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
}
