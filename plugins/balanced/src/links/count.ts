import type { Constants } from "../constants.js";
import type { Gravity } from "../distance/gravity.js";
import { coarseLevel, emptyCells } from "./coarse-curve.js";
import type { Ladder } from "./ladder.js";

/** A link count, and the half-width of its 90% range in logs. */
export interface Estimate {
  readonly links: number;
  readonly width: number;
}

/**
 * The paper's idea with a flatter curve: place it so that it links as many cells as the table has, and apply it to the
 * pairs of nodes. `ladder` has those pairs under that curve.
 */
export function countFromTable(
  gravity: Gravity,
  ladder: Ladder,
  cells: number,
  totalStrength: number,
  constants: Constants,
): Estimate {
  const links = ladder.linksAt(coarseLevel(gravity, constants.countSlope, totalStrength));
  // The error grows with the leap from cells to pairs, with the room that is left, and as the empty cells get fewer.
  const leap = Math.log(Math.max(1, ladder.ceiling / cells));
  const room = Math.max(0, 1 - links / ladder.ceiling);
  const doubt = 1 + 1 / Math.sqrt(1 + emptyCells(gravity));
  return { links, width: constants.rangeWidth * Math.sqrt(leap * room * doubt) };
}

/** Weighs two independent estimates by their precision. */
export function pool(a: Estimate, b: Estimate): Estimate {
  const share = b.width === 0 ? 1 : a.width ** 2 / (a.width ** 2 + b.width ** 2);
  return { links: a.links ** (1 - share) * b.links ** share, width: b.width * Math.sqrt(share) };
}

export function rangeOf({ links, width }: Estimate, { leastFloor, ceiling }: Ladder): [low: number, high: number] {
  return [
    Math.min(links, Math.max(leastFloor, links / Math.exp(width))),
    Math.max(links, Math.min(ceiling, links * Math.exp(width))),
  ];
}
