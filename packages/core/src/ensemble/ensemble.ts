import type { Random } from "@regrain/numerics";
import type { Layer, NodeValues } from "../data/layer.js";

/** A view of one pair's law. It is reused, so read it at once. */
export interface Pair {
  readonly probability: number;
  /** The expected flow, links and non-links together. */
  readonly weight: number;
  /** log(1 − p), accurate even where p rounds to 1. */
  readonly logAbsence: number;
}

/** Something to add up over pairs. It must be 0 for a pair that cannot link. */
export type PairTerm = (pair: Pair) => number;

export interface RankedPairs {
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly probability: Float64Array;
  readonly weight: Float64Array;
}

/**
 * A probability law over the networks of one layer. Build one with `kernelEnsemble`, `blockEnsemble`, `pairEnsemble`
 * or `completeEnsemble`.
 * Nodes are numbers from 0, not ids: anything else throws a `RegrainError`.
 * Weights are flows as an edge list shows them: an undirected loop counts twice in its node's strength.
 */
export interface Ensemble {
  readonly layer: Layer;
  /** ½ where an undirected loop is drawn like any other pair and then halved, as in the paper; otherwise 1. */
  readonly loopScale: number;
  probability(source: number, target: number): number;
  expectedWeight(source: number, target: number): number;
  logAbsence(source: number, target: number): number;
  expectedLinks(): number;
  expectedDegrees(): NodeValues;
  expectedStrengths(): NodeValues;
  /** Σ term over all pairs that can hold a link, each once. */
  total(term: PairTerm): number;
  /** For each node i, Σ over j ≠ i of term(i → j) · values[j]; for side "in", of term(j → i) · values[j]. */
  neighbourSums(term: PairTerm, side: "out" | "in", values?: Float64Array): Float64Array;
  /** The likeliest pairs in falling order, fewer if no more can link. */
  topPairs(count: number): RankedPairs;
  /** The same among one node's pairs, where the model has a faster way than to visit them all. */
  partners?(node: number, side: "out" | "in", count: number): RankedPairs;
  /** Links each pair independently with its probability. If undirected, `source` ≤ `target`. */
  drawLinks(random: Random, emit: (source: number, target: number, pair: Pair) => void): void;
}
