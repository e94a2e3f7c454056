import {
  attempt,
  type CalibrationLayer,
  codecs,
  type Fit,
  type Given,
  type Model,
  type Need,
  type Options,
} from "@regrain/core";
import type { Constants } from "./constants.js";
import { type BalancedEnsemble, balancedEnsemble } from "./ensemble/ensemble.js";
import { type Layout, layoutOf } from "./ensemble/layout.js";
import { fitBalanced } from "./fit.js";
import type { TableNeed } from "./problem/problem.js";
import { balancedSampler } from "./sampling/sampler.js";
import { unpackFlows, unpackLaw } from "./saved-fit.js";

interface BalancedOptions {
  readonly distance: "auto" | "none";
  readonly decay: number | null;
  readonly calibrate: CalibrationLayer;
}

const options: Options<BalancedOptions> = {
  distance: {
    codec: codecs.choice("auto", "none"),
    default: "auto",
    description: "Whether to use lat and lon, or --distances; auto does if the coarse table shows a decay.",
  },
  decay: {
    codec: codecs.number(0, 8),
    default: null,
    description: "The exponent with which flows fall with distance, in place of the one learnt from the coarse table.",
  },
  calibrate: {
    codec: codecs.choice("auto", "coarse", "fine"),
    default: "auto",
    description:
      "Where the link count comes from: fine demands --links, coarse ignores it, and auto takes it if given.",
  },
};

const SCRAPS: readonly Need[] = ["unknownCells", "knownPairs", "degrees", "purchases", "sales"];
const PAIR_BUDGET = 2.5e7;

/** `budget` is the number of pairs up to which sums are exact. */
export function balancedModel(constants: Constants, budget: number = PAIR_BUDGET): Model<BalancedOptions, TableNeed> {
  // A fit is mostly opened at once, and laying it out again would cost a third of the fitting.
  let fresh: { fit: WeakRef<Fit>; given: WeakRef<Given>; layout: WeakRef<Layout> } | undefined;
  return {
    name: "balanced",
    description:
      "Keeps every node's totals and every coarse cell, in every sample. Uses distance and any further knowledge.",
    options,
    needs: ["partition", "coarseFlows"],
    alsoNeeds: ({ calibrate, distance, decay }) => [
      ...(calibrate === "fine" ? (["links"] as const) : []),
      ...(distance === "auto" && decay ? (["places"] as const) : []),
    ],
    uses: ({ calibrate, distance }) => [
      ...SCRAPS,
      ...(calibrate === "coarse" ? [] : (["links"] as const)),
      ...(distance === "none" ? [] : (["places"] as const)),
    ],
    keepsTotals: true,
    bytesPer: { node: 250, listedLink: 60, drawnLink: 60 },
    allowsForMismatch: true,
    sampler: balancedSampler.name,
    fit: (given, { decay }, tools) =>
      attempt(() => {
        const { fit, layout } = fitBalanced(given, decay, constants, budget, tools);
        fresh = { fit: new WeakRef(fit), given: new WeakRef(given), layout: new WeakRef(layout) };
        return fit;
      }),
    ensemble(fit, given): BalancedEnsemble {
      const layout = fresh?.fit.deref() === fit && fresh.given.deref() === given ? fresh.layout.deref() : undefined;
      const law = unpackLaw(fit, layout?.flows ?? unpackFlows(fit, given));
      return balancedEnsemble(law, () => layout ?? layoutOf(law.flows, given.degrees, budget), fit.parameters.links);
    },
  };
}
