import { formatNumber, pairCount, type Random, RegrainError } from "@regrain/core";
import { randomGamma } from "@regrain/numerics";
import type { Layout } from "../ensemble/layout.js";
import type { Law } from "../links/law.js";
import { curveDrawer } from "./curve-links.js";
import { Draft } from "./draft.js";
import { Margins } from "./margins.js";
import { Picks } from "./picks.js";
import { MET, route } from "./route.js";
import { settler } from "./settle.js";
import { swapIn } from "./swap.js";
import { sweep } from "./sweep.js";
import { thinOut } from "./thin-out.js";
import { tiler } from "./tiles.js";

const SWEEPS = 20;
/** How closely each round must meet the totals. One nearly always does; more are needed where few pairs are open. */
const TOLERANCES = [1e-7, 1e-7, 1e-7, ...new Array<number>(17).fill(6e-4)];
/** Up to so many pairs, all can be laid out to thin them. */
const MAX_PAIRS = 5e6;
/** A gamma factor can round to 0, and a link needs some weight to be scaled. */
const LEAST_FACTOR = 1e-9;

/** How many links to draw. */
export interface Density {
  readonly level: number;
  /** At 2 every margin picks its link of the floor; at 1 only those that have none yet; at 0 balancing finds them all. */
  readonly picks: number;
}

/** Draws networks that meet every total. */
export class Drafter {
  readonly draft: Draft;
  /** In the last network, how many margins had no link when their pick came, and how many had one. */
  readonly offered = [0, 0];
  readonly #drawCurve: ReturnType<typeof curveDrawer>;
  readonly #picks: Picks;
  readonly #inTiles: ReturnType<typeof tiler>;
  readonly #settle: (draft: Draft) => void;
  readonly #shape: number;

  constructor(law: Law, layout: Layout, scatter: number, links: number) {
    const margins = new Margins(law);
    this.draft = new Draft(law, margins, 1.1 * links);
    this.#drawCurve = curveDrawer(this.draft, layout, this.scatter);
    this.#picks = new Picks(layout, margins);
    this.#inTiles = tiler(layout, margins);
    this.#settle = settler(margins.targets);
    this.#shape = scatter ** -2;
  }

  /** A random factor with mean 1. */
  readonly scatter = (random: Random): number => LEAST_FACTOR + randomGamma(random, this.#shape) / this.#shape;

  /** Leaves the network in `draft`. Returns false if the links that were drawn could not meet the totals. */
  draw(targets: Float64Array, { level, picks }: Density, random: Random): boolean {
    const { draft } = this;
    const hasLink = new Uint8Array(targets.length);
    const markEnds = (first: number, last: number): void => {
      for (let end = first; end < last; end++) hasLink[draft.ends[end]] = 1;
    };
    const add = (source: number, target: number): boolean => {
      const link = draft.link(source, target);
      if (link < 0) return false;
      draft.weight[link] ||= (draft.law.weight / draft.law.probability) * this.scatter(random);
      markEnds(4 * link, 4 * link + 4);
      return true;
    };
    draft.clear(targets);
    for (const { source, target } of draft.margins.reserved) add(source, target);
    this.#drawCurve(level, random);
    markEnds(0, 4 * draft.length);
    this.offered.fill(0);
    const wantsPick = (margin: number): boolean => {
      this.offered[hasLink[margin]]++;
      return random() < picks - hasLink[margin];
    };
    this.#picks.draw(random, wantsPick, add);
    const drawn = draft.length;

    for (const tolerance of TOLERANCES) {
      this.#inTiles(draft, (links) => sweep(links, SWEEPS));
      this.#settle(draft);
      swapIn(draft, route(draft, random), random);
      if (worstGap(draft) <= tolerance) return true;
      this.#picks.draw(random, (margin) => draft.room[margin] > MET * targets[margin], add);
    }
    if (pairCount(draft.law.flows.frame.problem.layer) > MAX_PAIRS) throw unbalanced(worstGap(draft));
    thinOut(draft, drawn, random);
    return false;
  }
}

function worstGap({ room, targets }: Draft): number {
  let worst = 0;
  for (let margin = 0; margin < room.length; margin++) {
    if (targets[margin] > 0) worst = Math.max(worst, Math.abs(room[margin]) / targets[margin]);
  }
  return worst;
}

function unbalanced(gap: number): RegrainError {
  return new RegrainError(
    "no-convergence",
    `A sample could not be balanced: one total stays ${formatNumber(Number((100 * gap).toPrecision(2)))}% off. What is ` +
      "known leaves too few pairs open. Try another --seed, or leave out some known pairs.",
  );
}
