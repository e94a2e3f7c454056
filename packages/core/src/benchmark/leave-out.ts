import { exactSum } from "@regrain/numerics";
import { type Network, nodeTotals } from "../data/network.js";
import type { Pairs } from "../data/tables.js";
import { completeEnsemble } from "../ensemble/complete.js";
import type { Ensemble, Pair, RankedPairs } from "../ensemble/ensemble.js";
import { NO_PAIR } from "../ensemble/pair-law.js";
import type { Draw } from "../extension/sampler.js";

/** What a metric sees of one model on one network. */
export interface Scored {
  readonly truth: Network;
  readonly ensemble: Ensemble;
  sampler?(): Draw;
}

/** The same without some pairs, so that no model gets credit for what it was told. */
export function leaveOut({ truth, ensemble, sampler }: Required<Scored>, pairs: Pairs): Scored {
  const { size, directed } = truth;
  const keys = new Set(Array.from(pairs.source, (source, at) => source * size + pairs.target[at]));
  const isOut = (source: number, target: number): boolean =>
    keys.has(directed || source <= target ? source * size + target : target * size + source);
  const stays = (_: number, link: number): boolean => !isOut(truth.source[link], truth.target[link]);
  const links = {
    source: truth.source.filter(stays),
    target: truth.target.filter(stays),
    weight: truth.weight.filter(stays),
  };
  const strength = nodeTotals(truth, links, links.weight);
  return {
    truth: { ...truth, ...links, strength, totalStrength: exactSum(strength.out) },
    ensemble: ensembleWithout(ensemble, pairs, isOut),
    sampler(): Draw {
      const draw = sampler();
      return (random, emit) =>
        draw(random, (source, target, weight) => isOut(source, target) || emit(source, target, weight));
    },
  };
}

function ensembleWithout(
  ensemble: Ensemble,
  pairs: Pairs,
  isOut: (source: number, target: number) => boolean,
): Ensemble {
  const { layer, loopScale } = ensemble;
  const pairAt = (source: number, target: number): Pair => ({
    probability: ensemble.probability(source, target),
    weight: ensemble.expectedWeight(source, target),
    logAbsence: ensemble.logAbsence(source, target),
  });
  const gone = Array.from(pairs.source, (source, at) => ({
    source,
    target: pairs.target[at],
    pair: pairAt(source, pairs.target[at]),
  }));
  return completeEnsemble({
    layer,
    loopScale,
    pair: (source, target) => (isOut(source, target) ? NO_PAIR : pairAt(source, target)),
    total: (term) => ensemble.total(term) - exactSum(gone.map(({ pair }) => term(pair))),
    neighbourSums(term, side, values): Float64Array {
      const sums = ensemble.neighbourSums(term, side, values);
      for (const { source, target, pair } of gone.filter(({ source, target }) => source !== target)) {
        if (side === "out" || !layer.directed) sums[source] -= term(pair) * (values ? values[target] : 1);
        if (side === "in" || !layer.directed) sums[target] -= term(pair) * (values ? values[source] : 1);
      }
      return sums;
    },
    topPairs(count): RankedPairs {
      const { source, target, probability, weight } = ensemble.topPairs(count + gone.length);
      const stays = (_: number, rank: number): boolean => !isOut(source[rank], target[rank]);
      return {
        source: source.filter(stays).subarray(0, count),
        target: target.filter(stays).subarray(0, count),
        probability: probability.filter(stays).subarray(0, count),
        weight: weight.filter(stays).subarray(0, count),
      };
    },
    drawLinks: (random, emit) =>
      ensemble.drawLinks(random, (source, target, pair) => isOut(source, target) || emit(source, target, pair)),
  });
}
