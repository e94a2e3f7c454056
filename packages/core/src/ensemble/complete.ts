import { type NodeValues, perDirection } from "../data/layer.js";
import { checked, checkingThemselves, checkNode } from "./checked.js";
import type { Ensemble, Pair, PairTerm } from "./ensemble.js";

/** What differs between kinds of ensemble. `pair` is asked about any two nodes, in either order. */
export interface EnsembleBasis
  extends Pick<Ensemble, "layer" | "loopScale" | "total" | "neighbourSums" | "topPairs" | "partners" | "drawLinks"> {
  pair(source: number, target: number): Pair;
}

export const probability: PairTerm = (pair) => pair.probability;
export const weight: PairTerm = (pair) => pair.weight;

/** Derives the rest, and remembers the expectations that several metrics ask for. */
export function completeEnsemble({ pair, ...basis }: EnsembleBasis): Ensemble {
  const { size, directed, selfLoops } = basis.layer;
  const perNode = (term: PairTerm, loopCount: number): NodeValues =>
    perDirection(directed, (side) => {
      const sums = basis.neighbourSums(term, side);
      if (selfLoops) for (let node = 0; node < size; node++) sums[node] += loopCount * term(pair(node, node));
      return sums;
    });
  const checkedPair = (source: number, target: number): Pair => {
    checkNode(source, size);
    checkNode(target, size);
    return pair(source, target);
  };
  return checked({
    ...basis,
    ...checkingThemselves({
      probability: (source, target) => checkedPair(source, target).probability,
      expectedWeight: (source, target) => checkedPair(source, target).weight,
      logAbsence: (source, target) => checkedPair(source, target).logAbsence,
    }),
    expectedLinks: once(() => basis.total(probability)),
    expectedDegrees: once(() => perNode(probability, 1)),
    expectedStrengths: once(() => perNode(weight, directed ? 1 : 2)),
  });
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}
