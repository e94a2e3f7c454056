import type { Estimate } from "./count.js";

const Z_90 = 1.6448536269514722;
/** Before any are seen, a degree is taken to miss its expectation by this share, with the weight of two nodes. */
const PRIOR_MISS = 0.5;
const PRIOR_NODES = 2;

/** What the known degrees of one side, outgoing or incoming, say of the link count. */
export interface Reading {
  readonly links: number;
  /** By node, its degree less the expected one, as a share of the sum of the expected ones. */
  readonly misses: ReadonlyMap<number, number>;
  /** The share of the links that these nodes do not have. */
  readonly unseen: number;
}

/**
 * Either side's degrees sum to the count, but one can be far steadier: most suppliers have one buyer, while buyers
 * differ widely. So the sides are weighed by their precision. A node's misses on both are added, as they go together.
 */
export function combine(readings: readonly Reading[]): Estimate {
  const precisions = readings.map(({ misses }) => 1 / ratioVariance(misses));
  const total = precisions.reduce((sum, precision) => sum + precision, 0);
  const joint = new Map<number, number>();
  let links = 1;
  for (const [side, reading] of readings.entries()) {
    const share = precisions[side] / total;
    links *= reading.links ** share;
    for (const [node, miss] of reading.misses) joint.set(node, (joint.get(node) ?? 0) + share * miss);
  }
  const unseen = Math.min(...readings.map((reading) => reading.unseen));
  return { links, width: Z_90 * Math.sqrt(ratioVariance(joint) * unseen) };
}

/** The squared relative error of a survey's ratio estimate. */
function ratioVariance(misses: ReadonlyMap<number, number>): number {
  const { size } = misses;
  const squares = [...misses.values()].reduce((sum, miss) => sum + miss ** 2, 0);
  return (size * squares + (PRIOR_NODES * PRIOR_MISS ** 2) / size) / (size - 1 + PRIOR_NODES);
}
