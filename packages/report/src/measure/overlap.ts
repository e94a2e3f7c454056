import type { Ensemble } from "@regrain/core";

/**
 * Σ min / Σ max over the pairs among `nodes`, of two models' link probabilities and of their expected flows. Flows
 * count as shares of each model's total, so that their unit does not matter.
 */
export function overlapOf(a: Ensemble, b: Ensemble, nodes: readonly number[]): { links: number; flows: number } {
  const over = (valueIn: (ensemble: Ensemble, source: number, target: number) => number): number => {
    let [shared, either] = [0, 0];
    for (const [place, source] of nodes.entries()) {
      for (const target of a.layer.directed ? nodes : nodes.slice(place)) {
        const [first, second] = [valueIn(a, source, target), valueIn(b, source, target)];
        shared += Math.min(first, second);
        either += Math.max(first, second);
      }
    }
    return shared / either;
  };
  return {
    links: over((ensemble, source, target) => ensemble.probability(source, target)),
    flows: over((ensemble, source, target) => ensemble.expectedWeight(source, target) / ensemble.layer.totalStrength),
  };
}
