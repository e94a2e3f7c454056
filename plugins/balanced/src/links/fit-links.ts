import { type FitTools, type Given, nameSome, RegrainError } from "@regrain/core";
import type { Constants } from "../constants.js";
import type { Gravity } from "../distance/gravity.js";
import { visitAllPairs } from "../ensemble/all-pairs.js";
import type { Layout } from "../ensemble/layout.js";
import { PairScan } from "../ensemble/pair-scan.js";
import { SIDES, type Sides } from "../problem/ports.js";
import type { TableNeed } from "../problem/problem.js";
import { emptyCells, learnSlope } from "./coarse-curve.js";
import { countFromTable, type Estimate, pool, rangeOf } from "./count.js";
import { checkGivenCount } from "./given-count.js";
import { Ladder } from "./ladder.js";
import { type Curve, Law, oddsOf } from "./law.js";
import { Survey } from "./survey.js";

/** The lifts and the level depend on each other only a little. */
const LIFT_ROUNDS = 4;

export interface LinkFit {
  readonly curve: Curve;
  readonly links: number;
  readonly linkRange: [low: number, high: number];
}

/** Settles the number of links, from the best evidence that there is, and places the curve to give it. */
export function fitLinks(
  given: Given<TableNeed>,
  layout: Layout,
  gravity: Gravity,
  constants: Constants,
  tools: FitTools,
): LinkFit {
  const { layer, degrees } = given;
  const scan = new PairScan(layout, "out");
  const slope = learnSlope(gravity, constants.slopeCarried);
  const lawsWith = (slope: number): ((level: number, lifts?: Sides<Float64Array>) => Law) => {
    const odds = oddsOf(layout.flows, slope);
    return (level, lifts) => new Law(layout.flows, odds, { slope, level, overlap: 1, lifts });
  };
  const lawAt = lawsWith(slope);
  const ladderOf = (law: Law): Ladder => new Ladder((each) => visitAllPairs(law, scan, each));
  const nameOf = (node: number): string => tools.nodeName?.(node) ?? String(node);
  const plain = lawAt(1);
  let ladder = ladderOf(plain);
  const survey =
    degrees && SIDES.some((side) => degrees[side].some((degree) => degree > 0))
      ? new Survey(layout, degrees)
      : undefined;
  checkKnownLinks(plain, nameOf);
  survey?.check(plain, nameOf);

  const estimate = (): Estimate => {
    const [cells, flatter] = [given.coarseFlows.weight.length, ladderOf(lawsWith(constants.countSlope)(1))];
    const fromTable = countFromTable(gravity, flatter, cells, layer.totalStrength, constants);
    if (survey) {
      const carrier = lawsWith(constants.surveySlope);
      const { links, width } = pool(fromTable, survey.estimate(carrier, ladderOf(carrier(1))));
      return { links: Math.max(links, ladder.leastFloor), width };
    }
    if (emptyCells(gravity) === 0 && fromTable.width > 0) tools.warn(GUESSED);
    return fromTable;
  };
  const count =
    given.links === undefined
      ? estimate()
      : { links: checkGivenCount(given, given.links, ladder, scan.isExact, tools), width: 0 };

  let placed = ladder.curveFor(count.links, tools.solve);
  const out = survey && new Float64Array(layer.size).fill(1);
  const lifts = out && { out, in: layer.directed ? out.slice() : out };
  for (let round = 0; survey && lifts && placed.level > 0 && round < LIFT_ROUNDS; round++) {
    survey.fitLifts(lifts, () => lawAt(placed.level, lifts));
    ladder = ladderOf(lawAt(1, lifts));
    placed = ladder.curveFor(count.links, tools.solve);
  }
  return { curve: { slope, ...placed, lifts }, links: count.links, linkRange: rangeOf(count, ladder) };
}

/** A link of unknown size needs some flow, which the other knowledge may have used up. */
function checkKnownLinks(law: Law, nameOf: (node: number) => string): void {
  const { fixed, layer } = law.flows.frame.problem;
  const starved = [...fixed].filter(
    ({ from, to, flow }) => Number.isNaN(flow) && (layer.directed || from <= to) && law.between(from, to).weight === 0,
  );
  if (starved.length === 0) return;
  const pairs = nameSome(starved.map(({ from, to }) => `${nameOf(from)} → ${nameOf(to)}`));
  throw new RegrainError(
    "contradiction",
    `The totals leave no flow for the known link ${pairs}, or next to none. Correct one or the other, or give the link's flow.`,
  );
}

const GUESSED = {
  code: "guessed-link-count",
  message:
    "The coarse table is complete: it has no empty cell from which to learn how rare links are. So the link count is " +
    "a guess, which can lie outside its range. The expected flows do not depend on it. Give the degrees of some 30 " +
    "random nodes, --mean-degree or --links, or use smaller groups.",
};
