// Brier and log-loss are proper scores: unlike the expected rates, they cannot be raised by overconfidence.
import type { Metric, Scores } from "@regrain/core";
import { onLinks, sumOf } from "./over-links.js";
import { rocAuc } from "./roc-auc.js";
import { scoredPairs } from "./scored-pairs.js";

/** The probability that log-loss gives to an outcome which the model holds impossible. */
const IMPOSSIBLE = 1e-15;

const finiteLog = (log: number): number => (log === -Infinity ? Math.log(IMPOSSIBLE) : log);

export const probabilityScores: Metric = {
  name: "probability-scores",
  description: "How good the link probabilities are as forecasts: Brier score, log-loss and ROC AUC.",
  scores: {
    Brier: {
      better: "lower",
      description: "Mean squared difference between a pair's probability and its link (0 or 1).",
    },
    LogLoss: {
      better: "lower",
      description: `Mean of −ln(probability of what was observed) per pair; an impossible outcome counts as ${IMPOSSIBLE}.`,
    },
    AUC: {
      better: "higher",
      description: "ROC AUC: the chance that a linked pair has a higher probability than an unlinked one.",
    },
    AUC_se: { description: "Standard error of AUC where it is estimated from a sample of the unlinked pairs, else 0." },
  },
  evaluate(input): { scores: Scores } {
    const { truth, ensemble, warn } = input;
    const pairs = scoredPairs(input);
    const probabilities = onLinks(truth, ensemble.probability);
    const logAbsences = onLinks(truth, ensemble.logAbsence);

    // Each is a total over all pairs as if none were linked, corrected on the links.
    const squaresOffLinks = ensemble.total((pair) => pair.probability ** 2) - sumOf(probabilities, (p) => p * p);
    const lossOffLinks = sumOf(logAbsences, finiteLog) - ensemble.total((pair) => finiteLog(pair.logAbsence));
    const impossible = sumOf(probabilities, (p) => Number(p === 0));
    if (impossible > 0) {
      const message = `${impossible} of the observed links have probability 0. LogLoss counts each as ${IMPOSSIBLE}.`;
      warn({ code: "impossible-links", message });
    }
    const certain = (log: number): number => Number(log === -Infinity);
    const missed = Math.round(ensemble.total((pair) => certain(pair.logAbsence)) - sumOf(logAbsences, certain));
    if (missed > 0) {
      const message = `${missed} of the unlinked pairs have probability 1. LogLoss counts each absence as ${IMPOSSIBLE}.`;
      warn({ code: "impossible-absences", message });
    }
    const auc = rocAuc(input, logAbsences);
    return {
      scores: {
        Brier: (Math.max(0, squaresOffLinks) + sumOf(probabilities, (p) => (1 - p) ** 2)) / pairs,
        LogLoss: (Math.max(0, lossOffLinks) - sumOf(probabilities, (p) => finiteLog(Math.log(p)))) / pairs,
        AUC: auc?.value ?? null,
        AUC_se: auc?.standardError ?? null,
      },
    };
  },
};
