// The diagnostics of Marzi, Pijpers and Garlaschelli, and F1. All are expectations over the ensemble.
import { degrees, type Metric, type Scores } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import { onLinks } from "./over-links.js";
import { relativeErrors } from "./relative-errors.js";
import { scoredPairs } from "./scored-pairs.js";

export const binaryScores: Metric = {
  name: "binary-scores",
  description: "The expected confusion matrix and its rates, and the errors of link count, degrees and strengths.",
  scores: {
    RE_L: { better: "lower", description: "Relative error of the number of links." },
    ARE_k: { better: "lower", description: "Average relative error of the nodes' degrees." },
    MRE_k: { better: "lower", description: "Largest relative error of a node's degree." },
    ARE_s: { better: "lower", description: "Average relative error of the nodes' strengths." },
    MRE_s: { better: "lower", description: "Largest relative error of a node's strength." },
    TPR: { better: "higher", description: "Sensitivity: the expected share of the observed links that is recovered." },
    PPV: { better: "higher", description: "Precision: the share of the expected links that is observed." },
    TNR: {
      better: "higher",
      description: "Specificity: the expected share of the unlinked pairs that is left unlinked.",
    },
    ACC: { better: "higher", description: "Accuracy: the expected share of all pairs that is classified correctly." },
    F1: { better: "higher", description: "The harmonic mean of TPR and PPV." },
    TP: { description: "Expected number of observed links that are recovered." },
    FP: { description: "Expected number of links that are not observed." },
    TN: { description: "Expected number of unlinked pairs that are left unlinked." },
    FN: { description: "Expected number of observed links that are missed." },
  },
  evaluate({ truth, ensemble, leftOut }): { scores: Scores } {
    const [links, pairs, expectedLinks] = [
      truth.weight.length,
      scoredPairs({ truth, leftOut }),
      ensemble.expectedLinks(),
    ];
    const TP = exactSum(onLinks(truth, ensemble.probability));
    const FP = Math.min(Math.max(0, expectedLinks - TP), pairs - links);
    const TN = pairs - links - FP;
    const degree = relativeErrors(degrees(truth), ensemble.expectedDegrees(), truth.directed);
    const strength = relativeErrors(truth.strength, ensemble.expectedStrengths(), truth.directed);
    return {
      scores: {
        RE_L: Math.abs(expectedLinks - links) / links,
        ARE_k: degree.mean,
        MRE_k: degree.max,
        ARE_s: strength.mean,
        MRE_s: strength.max,
        TPR: TP / links,
        PPV: TP / expectedLinks,
        TNR: pairs > links ? TN / (pairs - links) : null,
        ACC: (TP + TN) / pairs,
        F1: (2 * TP) / (links + expectedLinks),
        TP,
        FP,
        TN,
        FN: links - TP,
      },
    };
  },
};
