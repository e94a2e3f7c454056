import type { Ensemble, Links, Network } from "@regrain/core";
import { largest } from "./thin.js";

/** The observed links among `nodes`, whose ends are numbered by their place in that list. */
export function observedAmong({ size, source, target, weight }: Network, nodes: readonly number[]): Links {
  const placeOf = new Int32Array(size).fill(-1);
  for (const [place, node] of nodes.entries()) placeOf[node] = place;
  const kept: number[] = [];
  for (let link = 0; link < weight.length; link++) {
    if (placeOf[source[link]] >= 0 && placeOf[target[link]] >= 0) kept.push(link);
  }
  return {
    source: Int32Array.from(kept, (link) => placeOf[source[link]]),
    target: Int32Array.from(kept, (link) => placeOf[target[link]]),
    weight: Float64Array.from(kept, (link) => weight[link]),
  };
}

/** The likeliest pairs among `nodes`, as many as are expected to link there: with all nodes, the top ⟨L⟩. */
export function likeliestAmong(ensemble: Ensemble, nodes: readonly number[]): Links {
  const size = nodes.length;
  // −log(1 − p) ranks as p does, and still does where p has rounded to 1.
  const rank = new Float64Array(size * size);
  let expected = 0;
  for (let from = 0; from < size; from++) {
    for (let to = ensemble.layer.directed ? 0 : from; to < size; to++) {
      const logAbsence = ensemble.logAbsence(nodes[from], nodes[to]);
      rank[from * size + to] = -logAbsence;
      expected -= Math.expm1(logAbsence);
    }
  }
  const cells = largest(rank, Math.round(expected));
  const source = Int32Array.from(cells, (cell) => Math.floor(cell / size));
  const target = Int32Array.from(cells, (cell) => cell % size);
  const weight = Float64Array.from(cells, (_, link) =>
    ensemble.expectedWeight(nodes[source[link]], nodes[target[link]]),
  );
  return { source, target, weight };
}
