import { BestPartners } from "../ensemble/best-partners.js";
import { checkCount, checkSide } from "../ensemble/checked.js";
import type { Ensemble, RankedPairs } from "../ensemble/ensemble.js";

export type Side = "out" | "in";

/**
 * A node's likeliest partners in falling order, fewer if no more can link; equally likely ones rank by expected flow.
 * For the side "out" the node is the source, and for "in" the target. Unless the ensemble has a faster way, it visits
 * the node's N pairs.
 */
export function topPartners(ensemble: Ensemble, node: number, side: Side, count: number): RankedPairs {
  checkSide(side);
  checkCount(count);
  if (ensemble.partners) return ensemble.partners(node, side, count);
  const best = new BestPartners(count);
  for (let partner = 0; partner < ensemble.layer.size; partner++) {
    const source = side === "out" ? node : partner;
    const target = side === "out" ? partner : node;
    const probability = ensemble.probability(source, target);
    if (probability >= best.bar) best.offer(partner, probability, ensemble.expectedWeight(source, target));
  }
  return best.ranked(node, side);
}
