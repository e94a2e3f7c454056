import type { Metric, Scores } from "@regrain/core";
import { topSupplier } from "./top-supplier.js";

export const structureScores: Metric = {
  name: "structure-scores",
  description: "Whether there are too many links or too few, and whether each node's largest supplier is found.",
  scores: {
    SignedRE_L: { description: "Relative error of the number of links; positive if there are too many." },
    TopSupplier: {
      better: "higher",
      description:
        "The share of nodes whose largest supplier has the largest expected flow; above 2,000 nodes, of a seeded sample.",
    },
    TopSupplier_se: { description: "Standard error of TopSupplier where it is estimated from a sample, else 0." },
  },
  evaluate(input): { scores: Scores } {
    const links = input.truth.weight.length;
    const found = topSupplier(input);
    return {
      scores: {
        SignedRE_L: (input.ensemble.expectedLinks() - links) / links,
        TopSupplier: found?.value ?? null,
        TopSupplier_se: found?.standardError ?? null,
      },
    };
  },
};
