import {
  type ColumnWeights,
  columnWeights,
  type RowTerm,
  rowSums,
  seriesRowSums,
  transposed,
} from "@regrain/numerics/internal";
import type { Block } from "./block.js";
import type { PairTerm } from "./ensemble.js";
import type { Geometry } from "./geometry.js";
import { termOfMass } from "./pair-law.js";

/**
 * `Ensemble.neighbourSums`, in one pass over each group's nodes however many block pairs it is in.
 * `seriesExponent` says that the term is a power series in that power of the mass.
 */
export function blockNeighbourSums(
  geometry: Geometry,
  blocks: readonly Block[],
  term: PairTerm,
  side: "out" | "in",
  values?: Float64Array,
  seriesExponent?: number,
): Float64Array {
  const { directed } = geometry.layer;
  const weights: ColumnWeights[] = [];
  const weightsOf = (group: number): ColumnWeights => {
    const columns = geometry.nodes(group)[side === "out" ? "in" : "out"];
    weights[group] ??= columnWeights(columns, values && geometry.gather(group, values));
    return weights[group];
  };

  const terms = Array.from({ length: geometry.groups }, (): RowTerm[] => []);
  for (const { from, to, pair } of blocks) {
    const pairs = geometry.pairs(from, to);
    const f = termOfMass(term, pair);
    if (!directed || side === "out") terms[from].push({ pairs, f, weights: weightsOf(to) });
    if (directed ? side === "in" : from !== to)
      terms[to].push({ pairs: transposed(pairs), f, weights: weightsOf(from) });
  }
  const sumsOf = (ofGroup: readonly RowTerm[], group: number): Float64Array => {
    const rows = geometry.nodes(group)[side];
    return seriesExponent && !values ? seriesRowSums(rows, ofGroup, seriesExponent) : rowSums(rows, ofGroup);
  };
  return geometry.scatter(terms.map(sumsOf));
}
