import { exactSum, rankPositive } from "@regrain/numerics";
import type { Layer } from "../data/layer.js";
import type { Links } from "../data/tables.js";
import { completeEnsemble } from "../ensemble/complete.js";
import type { Ensemble, Pair, RankedPairs } from "../ensemble/ensemble.js";
import { checkProbability, checkWeight, NO_PAIR } from "../ensemble/pair-law.js";

/**
 * Pairs that can hold a link, each once and in any order. `weight` is the expected flow, links and non-links together.
 * @internal
 */
export interface ListedPairs extends Links {
  readonly probability: Float64Array;
}

/** The ensemble in which only the listed pairs can link. Its sums take time in proportion to the list. @internal */
export function listedEnsemble(layer: Layer, pairs: ListedPairs): Ensemble {
  const { size, directed } = layer;
  const { source, target, probability, weight } = sortedPairs(layer, pairs);
  const rowStart = new Int32Array(size + 1);
  for (const node of source) rowStart[node + 1]++;
  for (let node = 0; node < size; node++) rowStart[node + 1] += rowStart[node];
  const pairAt = (at: number): Pair => ({
    probability: probability[at],
    weight: weight[at],
    logAbsence: Math.log1p(-probability[at]),
  });
  const find = (from: number, to: number): Pair => {
    for (let [low, high] = [rowStart[from], rowStart[from + 1]]; low < high; ) {
      const middle = (low + high) >>> 1;
      if (target[middle] === to) return pairAt(middle);
      if (target[middle] < to) low = middle + 1;
      else high = middle;
    }
    return NO_PAIR;
  };
  return completeEnsemble({
    layer,
    loopScale: 1,
    pair: (from, to) => (directed || from <= to ? find(from, to) : find(to, from)),
    total: (term) => exactSum(weight.map((_, at) => term(pairAt(at)))),
    neighbourSums(term, side, values): Float64Array {
      const sums = new Float64Array(size);
      for (let at = 0; at < weight.length; at++) {
        if (source[at] === target[at]) continue;
        const value = term(pairAt(at));
        if (!directed || side === "out") sums[source[at]] += value * (values ? values[target[at]] : 1);
        if (!directed || side === "in") sums[target[at]] += value * (values ? values[source[at]] : 1);
      }
      return sums;
    },
    topPairs: (count) =>
      take(
        { source, target, probability, weight },
        likeliestFirst(probability, weight).subarray(0, Math.max(0, count)),
      ),
    drawLinks(random, emit): void {
      for (let at = 0; at < weight.length; at++) {
        // A link without flow cannot stand in a sample.
        if (random() < probability[at] && weight[at] > 0) emit(source[at], target[at], pairAt(at));
      }
    },
  });
}

function sortedPairs({ size, directed, selfLoops }: Layer, pairs: ListedPairs): ListedPairs {
  const source = pairs.source.map((node, at) => (directed ? node : Math.min(node, pairs.target[at])));
  const target = pairs.target.map((node, at) => (directed ? node : Math.max(node, pairs.source[at])));
  const cell = Float64Array.from(source, (node, at) => node * size + target[at]);
  const order = rankPositive(cell.map((value) => value + 1)).nodes.reverse();
  for (const [rank, at] of order.entries()) {
    checkProbability(pairs.probability[at]);
    checkWeight(pairs.weight[at]);
    const isRepeat = rank > 0 && cell[at] === cell[order[rank - 1]];
    if (isRepeat || (!selfLoops && source[at] === target[at])) {
      throw new Error(`the pair (${source[at]}, ${target[at]}) is listed twice, or is a loop where there are none.`);
    }
  }
  return take({ ...pairs, source, target }, order);
}

/** Of equally likely pairs, the one with more flow comes first. */
function likeliestFirst(probability: Float64Array, weight: Float64Array): Int32Array {
  const byWeight = rankPositive(weight.map((flow) => flow || Number.MIN_VALUE)).nodes;
  return rankPositive(Float64Array.from(byWeight, (at) => probability[at])).nodes.map((rank) => byWeight[rank]);
}

function take({ source, target, probability, weight }: ListedPairs, places: Int32Array): RankedPairs {
  return {
    source: places.map((at) => source[at]),
    target: places.map((at) => target[at]),
    probability: Float64Array.from(places, (at) => probability[at]),
    weight: Float64Array.from(places, (at) => weight[at]),
  };
}
