import { randomStream } from "@regrain/core";
import type { Ladder } from "../links/ladder.js";
import type { Drafter } from "./drafter.js";

/** Balancing adds and drops links, so a sample that misses its count by more than this is drawn again, corrected. */
const CLOSE = 0.025;
const ATTEMPTS = 8;
const BARE_STEP = 3;

/** In standard deviations of a Poisson count. */
const LUCK = 2;

/** Leaves in the draft a network with about `wanted` links: the first that is close, or else the closest. */
export function drawNear(
  wanted: number,
  { drafter, ladder, targets }: { drafter: Drafter; ladder: Ladder; targets: Float64Array },
  seed: number,
): void {
  const draw = ({ links, picks }: Aim, attempt: number): boolean =>
    drafter.draw(targets, { level: ladder.curveFor(links).level, picks }, randomStream(seed, attempt));
  let aim: Aim = { links: wanted, picks: 1 + ladder.curveFor(wanted).overlap };
  let best = { aim, attempt: 0, miss: Infinity };
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    if (!draw(aim, attempt)) return;
    let excess = -wanted;
    drafter.draft.emit(() => excess++);
    if (Math.abs(excess) <= CLOSE * wanted + 0.5) return;
    if (Math.abs(excess) < best.miss) best = { aim, attempt, miss: Math.abs(excess) };
    // At the sparsest, only luck is left, and that helps no large network.
    if (aim.picks === 0 && excess > LUCK * Math.sqrt(wanted)) return;
    aim = corrected(aim, excess, drafter.offered, ladder.floor);
  }
  if (best.attempt < ATTEMPTS) draw(best.aim, best.attempt);
}

interface Aim {
  /** The count that sets the curve's level. */
  readonly links: number;
  readonly picks: number;
}

/**
 * The links that balancing adds do the work of the floor. So the spare picks give way first, then the curve, and last the
 * picks of margins that have no link.
 */
function corrected({ links, picks }: Aim, excess: number, [bare, covered]: readonly number[], floor: number): Aim {
  const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
  if (picks < 1 || (picks === 1 && excess > 0 && links <= floor)) {
    // Balancing makes up for most of these, so it takes a long step to see any change.
    return { links, picks: clamp(picks - (BARE_STEP * excess) / (bare + 1), 0, 1) };
  }
  const next = clamp(picks - excess / (covered + 1), 1, 2);
  return { links: Math.max(links, floor) - (excess - (picks - next) * covered), picks: next };
}
