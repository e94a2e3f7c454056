import type { Ensemble, PairTerm, Profiles } from "@regrain/core";

const probability: PairTerm = (pair) => pair.probability;
const weight: PairTerm = (pair) => pair.weight;
// Given the link, a neighbour's strength holds ⟨w⟩/p for it in place of ⟨w⟩. This is p times that excess.
const excess: PairTerm = (pair) => pair.weight * (1 - pair.probability);

/** The plug-in expectations of `observedNeighbours` (Marzi, Pijpers and Garlaschelli), as fast as the model's sums. */
export function expectedNeighbours(ensemble: Ensemble): Profiles {
  function sums(term: PairTerm, values?: Float64Array): Float64Array {
    const out = ensemble.neighbourSums(term, "out", values);
    return ensemble.layer.directed ? add(out, ensemble.neighbourSums(term, "in", values)) : out;
  }

  const k = sums(probability);
  const s = sums(weight);
  const perLink = (sum: number, node: number): number => (k[node] > 0 ? sum / k[node] : Number.NaN);
  return {
    expected_k: k,
    expected_s: s,
    expected_knn: sums(probability, k).map(perLink),
    expected_snn: add(sums(probability, s), sums(excess)).map(perLink),
  };
}

function add(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, node) => value + b[node]);
}
