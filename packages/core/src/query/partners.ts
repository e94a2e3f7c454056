import { checkCount, checkSide } from "../ensemble/checked.js";
import type { Ensemble, RankedPairs } from "../ensemble/ensemble.js";
import { Heap } from "../ensemble/heap.js";

export type Side = "out" | "in";

interface Candidate {
  readonly partner: number;
  readonly probability: number;
  readonly weight: number;
}

/**
 * A node's likeliest partners in falling order, fewer if no more can link; equally likely ones rank by expected flow.
 * For the side "out" the node is the source, and for "in" the target. Unless the ensemble has a faster way, it visits
 * the node's N pairs.
 */
export function topPartners(ensemble: Ensemble, node: number, side: Side, count: number): RankedPairs {
  checkSide(side);
  checkCount(count);
  if (ensemble.partners) return ensemble.partners(node, side, count);
  const best = bestCandidates(ensemble, node, side, count);
  const [own, partners] = [new Int32Array(best.length).fill(node), Int32Array.from(best, ({ partner }) => partner)];
  return {
    source: side === "out" ? own : partners,
    target: side === "out" ? partners : own,
    probability: Float64Array.from(best, ({ probability }) => probability),
    weight: Float64Array.from(best, ({ weight }) => weight),
  };
}

function isWorse(a: Candidate, b: Candidate): boolean {
  return (a.probability - b.probability || a.weight - b.weight || b.partner - a.partner) < 0;
}

function bestCandidates(ensemble: Ensemble, node: number, side: Side, count: number): Candidate[] {
  const worstFirst = new Heap<Candidate>(isWorse);
  let held = 0;
  let bar = Number.MIN_VALUE;
  for (let partner = 0; partner < ensemble.layer.size; partner++) {
    const source = side === "out" ? node : partner;
    const target = side === "out" ? partner : node;
    const probability = ensemble.probability(source, target);
    if (probability < bar) continue;
    worstFirst.push({ partner, probability, weight: ensemble.expectedWeight(source, target) });
    if (++held <= count) continue;
    worstFirst.removeTop();
    bar = worstFirst.top?.probability ?? Infinity;
  }
  const best: Candidate[] = [];
  for (; worstFirst.top; worstFirst.removeTop()) best.push(worstFirst.top);
  return best.reverse();
}
