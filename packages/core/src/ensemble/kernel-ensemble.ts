import { exactSum } from "@regrain/numerics";
import { seriesTotal } from "@regrain/numerics/internal";
import type { Layer } from "../data/layer.js";
import type { Grouping } from "../data/partition.js";
import type { Block } from "./block.js";
import { drawBlockLinks } from "./block-links.js";
import { blockPartners } from "./block-partners.js";
import { blockNeighbourSums } from "./block-sums.js";
import { blockTopPairs } from "./block-top-pairs.js";
import { completeEnsemble, probability, weight } from "./complete.js";
import type { Ensemble, Pair, PairTerm } from "./ensemble.js";
import { coarseGeometry, fineGeometry, type Geometry } from "./geometry.js";
import type { Diagonal } from "./masses.js";
import { LawPair, NO_PAIR, type PairLaw, termOfMass } from "./pair-law.js";

/** The law of the pairs from one group to another. In an undirected layer, list each pair of groups once. */
export interface BlockLaw {
  readonly from: number;
  readonly to: number;
  readonly law: PairLaw;
}

export interface BlockOptions {
  /**
   * A promise that each law's probability is a power series in mass^seriesExponent, and its weight one in the mass:
   * 0 at 0, and with no kink. It makes links, degrees and strengths far faster on a large table.
   */
  readonly seriesExponent?: number;
}

/** Below either size panels are fast enough, and results keep their last digits from release to release. */
const SERIES_FROM = { nodes: 10_000, blocks: 1000 };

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
export function blockEnsemble(
  layer: Layer,
  partition: Grouping,
  laws: readonly BlockLaw[],
  options: BlockOptions = {},
): Ensemble {
  const large = layer.size >= SERIES_FROM.nodes && laws.length >= SERIES_FROM.blocks;
  return ensembleOn(fineGeometry(layer, "exact", partition), laws, large ? options : {});
}

function ensembleOn(geometry: Geometry, laws: readonly BlockLaw[], { seriesExponent }: BlockOptions = {}): Ensemble {
  const { layer, loops } = geometry;
  const loopScale = loops?.scale ?? 1;
  const blocks = laws.map(
    ({ from, to, law }): Block => ({ from, to, pair: new LawPair(law), loop: new LawPair(law, loopScale) }),
  );
  // The promise covers these two terms alone: any other may have kinks of its own.
  const exponents = new Map<PairTerm, number>(
    seriesExponent
      ? [
          [probability, seriesExponent],
          [weight, 1],
        ]
      : [],
  );
  const blockTotal = ({ from, to, pair, loop }: Block, term: PairTerm): number => {
    const f = termOfMass(term, pair);
    const exponent = exponents.get(term);
    const bySeries = exponent && seriesTotal(geometry.pairs(from, to), f, exponent);
    return bySeries ?? geometry.total(from, to, f, termOfMass(term, loop));
  };
  const pair = pairLookup(geometry, blocks);
  return completeEnsemble({
    layer,
    loopScale,
    pair,
    total: (term) => exactSum(blocks.map((block) => blockTotal(block, term))),
    neighbourSums: (term, side, values) =>
      blockNeighbourSums(geometry, blocks, term, side, values, exponents.get(term)),
    topPairs: (count) => blockTopPairs(geometry, blocks, count),
    partners: blockPartners(geometry, blocks, pair),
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
