import { exactSum } from "@regrain/numerics";
import { rankPositive } from "@regrain/numerics/internal";
import { type Layer, pairCount } from "../data/layer.js";
import { RegrainError } from "../result.js";
import { formatNumber } from "../text.js";
import { completeEnsemble } from "./complete.js";
import type { Ensemble, Pair, RankedPairs } from "./ensemble.js";
import { checkProbability, checkWeight, NO_PAIR } from "./pair-law.js";
import { allocatePairs, firstPairs } from "./ranked-pairs.js";

const MAX_QUADRATIC_NODES = 30_000;

/** Asked only about pairs that can hold a link, and in an undirected layer only with `source` ≤ `target`. */
export interface PairFunctions {
  probability(source: number, target: number): number;
  /** The expected flow; by default gravity, sᵢ·sⱼ/W*, halved for an undirected loop. */
  weight?(source: number, target: number): number;
}

/** The ensemble of any p(i, j). Every sum visits all pairs. */
export function pairEnsemble(layer: Layer, functions: PairFunctions): Ensemble {
  const { size, directed, selfLoops } = layer;
  if (size > MAX_QUADRATIC_NODES) {
    throw new RegrainError(
      "too-large",
      `A model that gives only p(i, j) must visit all pairs, which is limited to ${formatNumber(MAX_QUADRATIC_NODES)} ` +
        `nodes; this layer has ${formatNumber(size)}. Use a model built on kernelEnsemble or blockEnsemble.`,
    );
  }
  const view = new IndexedPair(layer, functions);
  const visit = (each: (source: number, target: number, pair: Pair) => void): void => {
    for (let source = 0; source < size; source++) {
      for (let target = directed ? 0 : source; target < size; target++) {
        if (selfLoops || source !== target) each(source, target, view.at(source, target));
      }
    }
  };
  return completeEnsemble({
    layer,
    loopScale: 1,
    pair(source, target): Pair {
      if (source === target && !selfLoops) return NO_PAIR;
      return directed || source <= target ? view.at(source, target) : view.at(target, source);
    },
    total(term): number {
      const byRow = new Float64Array(size);
      visit((source, _target, pair) => {
        byRow[source] += term(pair);
      });
      return exactSum(byRow);
    },
    neighbourSums(term, side, values): Float64Array {
      const sums = new Float64Array(size);
      visit((source, target, pair) => {
        if (source === target) return;
        const value = term(pair);
        if (!directed || side === "out") sums[source] += value * (values ? values[target] : 1);
        if (!directed || side === "in") sums[target] += value * (values ? values[source] : 1);
      });
      return sums;
    },
    topPairs: (count) => selectTop(layer, count, visit, view),
    drawLinks(random, emit): void {
      visit((source, target, pair) => {
        if (random() < pair.probability) emit(source, target, pair);
      });
    },
  });
}

class IndexedPair implements Pair {
  #source = 0;
  #target = 0;
  readonly #layer: Layer;
  readonly #functions: PairFunctions;

  constructor(layer: Layer, functions: PairFunctions) {
    this.#layer = layer;
    this.#functions = functions;
  }

  at(source: number, target: number): this {
    this.#source = source;
    this.#target = target;
    return this;
  }

  get probability(): number {
    return checkProbability(this.#functions.probability(this.#source, this.#target));
  }

  get weight(): number {
    if (this.#functions.weight) return checkWeight(this.#functions.weight(this.#source, this.#target));
    const { strength, totalStrength, directed } = this.#layer;
    const share = !directed && this.#source === this.#target ? 0.5 : 1;
    return (share * strength.out[this.#source] * strength.in[this.#target]) / totalStrength;
  }

  get logAbsence(): number {
    return Math.log1p(-this.probability);
  }
}

// Candidates pile up to twice the count and are then cut back, so memory follows the count and not N².
function selectTop(
  layer: Layer,
  count: number,
  visit: (each: (source: number, target: number, pair: Pair) => void) => void,
  view: IndexedPair,
): RankedPairs {
  const ranked = allocatePairs(layer, count);
  const wanted = ranked.source.length;
  const probability = new Float64Array(Math.min(2 * wanted + 1024, pairCount(layer)));
  const cell = new Float64Array(probability.length);
  let [held, bar] = [0, 0];
  const cutBack = (): void => {
    const { nodes, values } = rankPositive(probability.subarray(0, held));
    held = Math.min(held, wanted);
    cell.set(Float64Array.from(nodes.subarray(0, held), (at) => cell[at]));
    probability.set(values.subarray(0, held));
    if (held === wanted) bar = probability[held - 1] ?? 1;
  };
  visit((source, target, pair) => {
    if (held === probability.length) cutBack();
    probability[held] = pair.probability;
    if (probability[held] > bar) cell[held++] = source * layer.size + target;
  });
  cutBack();
  for (let rank = 0; rank < held; rank++) {
    ranked.source[rank] = Math.floor(cell[rank] / layer.size);
    ranked.target[rank] = cell[rank] % layer.size;
    ranked.probability[rank] = probability[rank];
    ranked.weight[rank] = view.at(ranked.source[rank], ranked.target[rank]).weight;
  }
  return firstPairs(ranked, held);
}
