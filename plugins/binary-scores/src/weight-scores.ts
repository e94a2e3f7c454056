import type { Metric, Scores } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import { jensenShannon } from "./jensen-shannon.js";
import { onLinks, sumOf } from "./over-links.js";
import { scoredPairs } from "./scored-pairs.js";

/** A spread this small beside the mean square is rounding: the weights are all equal. */
const NO_SPREAD = 1e-10;

export const weightScores: Metric = {
  name: "weight-scores",
  description: "How close the expected weights are to the observed ones, over all pairs.",
  scores: {
    Jaccard_w: { better: "higher", description: "Weighted Jaccard: Σ min(w, ⟨w⟩) / Σ max(w, ⟨w⟩)." },
    RMSE_w: {
      better: "lower",
      inWeightUnits: true,
      description: "Root mean squared error of a pair's weight, in the data's unit.",
    },
    Pearson_w: { better: "higher", description: "Correlation of observed and expected weights." },
    CPC: { better: "higher", description: "Common part of commuters: 2·Σ min(w, ⟨w⟩) / (Σ w + Σ ⟨w⟩)." },
    Cosine_w: { better: "higher", description: "Cosine similarity of observed and expected weights." },
    JSD_w: { better: "lower", description: "Jensen–Shannon divergence of the pairs' shares of all flow, in bits." },
  },
  evaluate({ truth, ensemble, leftOut }): { scores: Scores } {
    const pairs = scoredPairs({ truth, leftOut });
    // Weights are compared as entries of W = X + Xᵀ, where an undirected loop's flow stands twice.
    const doubled = !truth.directed && truth.selfLoops;
    const [observed, expected] = [truth.weight.slice(), onLinks(truth, ensemble.expectedWeight)];
    for (let link = 0; doubled && link < observed.length; link++) {
      if (truth.source[link] !== truth.target[link]) continue;
      observed[link] *= 2;
      expected[link] *= 2;
    }
    const loops = Float64Array.from({ length: doubled ? truth.size : 0 }, (_, node) =>
      ensemble.expectedWeight(node, node),
    );
    const observedSum = exactSum(observed);
    const observedSquares = sumOf(observed, (w) => w * w);
    const expectedSum = ensemble.total((pair) => pair.weight) + exactSum(loops);
    const expectedSquares = ensemble.total((pair) => pair.weight ** 2) + sumOf(loops, (w) => 3 * w * w);

    const overlap = sumOf(observed, (w, link) => Math.min(w, expected[link]));
    const errorOffLinks = Math.max(0, expectedSquares - sumOf(expected, (w) => w * w));
    const errorOnLinks = sumOf(observed, (w, link) => (w - expected[link]) ** 2);
    const product = sumOf(observed, (w, link) => w * expected[link]);
    const covariation = product - (observedSum * expectedSum) / pairs;
    const observedSpread = observedSquares - observedSum ** 2 / pairs;
    const expectedSpread = expectedSquares - expectedSum ** 2 / pairs;
    const varies = observedSpread > NO_SPREAD * observedSquares && expectedSpread > NO_SPREAD * expectedSquares;
    return {
      scores: {
        Jaccard_w: overlap / (observedSum + expectedSum - overlap),
        RMSE_w: Math.sqrt((errorOffLinks + errorOnLinks) / pairs),
        Pearson_w: varies ? covariation / Math.sqrt(observedSpread * expectedSpread) : null,
        CPC: (2 * overlap) / (observedSum + expectedSum),
        Cosine_w: expectedSquares > 0 ? product / Math.sqrt(observedSquares * expectedSquares) : null,
        JSD_w: expectedSum > 0 ? jensenShannon(observed, expected, expectedSum) : null,
      },
    };
  },
};
