// Maximum entropy by RAS: Upper and Worms (2004), "Estimating bilateral exposures in the German interbank market".
import { attempt, type Ensemble, kernelEnsemble, type Model } from "@regrain/core";
import { expectedFlows } from "./shared/expected-flows.js";
import { rescale } from "./shared/rescale.js";

const CURE = "One node takes part in nearly all flow. Try min-density, or allow flows within a node (--self-loops).";

export const ras: Model = {
  name: "ras",
  description: "Maximum entropy: links every pair, and rescales rows and columns to the totals. It needs nothing else.",
  needs: [],
  sampler: expectedFlows.name,
  fit: ({ layer }, _options, tools) =>
    attempt(() => ({
      parameters: {},
      arrays: rescale(layer, (values) => sumsOfPartners(values, layer.selfLoops), tools, CURE),
    })),
  ensemble({ arrays = {} }, { layer }): Ensemble {
    // With the factors in place of the strengths, a pair's mass is its flow, and all sums are near-linear.
    const factors = { ...layer, strength: { out: arrays.out, in: layer.directed ? arrays.in : arrays.out } };
    return { ...kernelEnsemble(factors, { probability: () => 1, weight: (mass) => mass }, "exact"), layer };
  },
};

// Adds those before a node to those after it: the whole less the node's own would cancel where one node dominates.
function sumsOfPartners(values: Float64Array, selfLoops: boolean): Float64Array {
  const sums = selfLoops ? values.slice() : new Float64Array(values.length);
  for (let node = 0, last = values.length - 1, before = 0, after = 0; node <= last; node++) {
    sums[node] += before;
    sums[last - node] += after;
    before += values[node];
    after += values[last - node];
  }
  return sums;
}
