import { exactSum } from "@regrain/numerics";
import type { Layer } from "../data/layer.js";
import type { Grouping } from "../data/partition.js";
import type { Block } from "./block.js";
import { drawBlockLinks } from "./block-links.js";
import { blockNeighbourSums } from "./block-sums.js";
import { blockTopPairs } from "./block-top-pairs.js";
import { completeEnsemble } from "./complete.js";
import type { Ensemble, Pair } from "./ensemble.js";
import { coarseGeometry, fineGeometry, type Geometry } from "./geometry.js";
import type { Diagonal } from "./masses.js";
import { LawPair, NO_PAIR, type PairLaw, termOfMass } from "./pair-law.js";

/** The law of the pairs from one group to another. In an undirected layer, list each pair of groups once. */
export interface BlockLaw {
  readonly from: number;
  readonly to: number;
  readonly law: PairLaw;
}

/** The ensemble in which every pair follows one law of its mass. All its sums are near-linear. */
export function kernelEnsemble(layer: Layer, law: PairLaw, diagonal: Diagonal = "paper"): Ensemble {
  return ensembleOn(fineGeometry(layer, diagonal), [{ from: 0, to: 0, law }]);
}

/** The same law on the layer of the groups. */
export function coarseKernelEnsemble(
  layer: Layer,
  partition: Grouping,
  law: PairLaw,
  diagonal: Diagonal = "paper",
): Ensemble {
  return ensembleOn(coarseGeometry(layer, diagonal, partition), [{ from: 0, to: 0, law }]);
}

/** A law per block pair, on exact masses; block pairs that are not listed hold no link. */
export function blockEnsemble(layer: Layer, partition: Grouping, laws: readonly BlockLaw[]): Ensemble {
  return ensembleOn(fineGeometry(layer, "exact", partition), laws);
}

function ensembleOn(geometry: Geometry, laws: readonly BlockLaw[]): Ensemble {
  const { layer, loops } = geometry;
  const loopScale = loops?.scale ?? 1;
  const blocks = laws.map(
    ({ from, to, law }): Block => ({ from, to, pair: new LawPair(law), loop: new LawPair(law, loopScale) }),
  );
  return completeEnsemble({
    layer,
    loopScale,
    pair: pairLookup(geometry, blocks),
    total: (term) =>
      exactSum(
        blocks.map(({ from, to, pair, loop }) =>
          geometry.total(from, to, termOfMass(term, pair), termOfMass(term, loop)),
        ),
      ),
    neighbourSums: (term, side, values) => blockNeighbourSums(geometry, blocks, term, side, values),
    topPairs: (count) => blockTopPairs(geometry, blocks, count),
    drawLinks: (random, emit) => drawBlockLinks(geometry, blocks, random, emit),
  });
}

function pairLookup(geometry: Geometry, blocks: readonly Block[]): (source: number, target: number) => Pair {
  const { layer, loops, groups } = geometry;
  const keyOf = (from: number, to: number): number =>
    layer.directed || from <= to ? from * groups + to : to * groups + from;
  const byKey = new Map(blocks.map((block) => [keyOf(block.from, block.to), block]));
  if (byKey.size < blocks.length) throw new Error("a pair of groups is given two laws.");
  return (source, target) => {
    const block = groups === 1 ? blocks[0] : byKey.get(keyOf(geometry.groupOf(source), geometry.groupOf(target)));
    const mass =
      source === target ? (loops?.masses[source] ?? 0) : layer.strength.out[source] * layer.strength.in[target];
    if (!block || mass === 0) return NO_PAIR;
    return (source === target ? block.loop : block.pair).at(mass);
  };
}
