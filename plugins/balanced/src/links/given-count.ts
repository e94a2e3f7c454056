import { type FitTools, formatNumber, type Given, RegrainError } from "@regrain/core";
import { SIDES } from "../problem/ports.js";
import type { TableNeed } from "../problem/problem.js";
import type { Ladder } from "./ladder.js";

/** A ceiling that was summed from a sample of the pairs is no surer than this factor. */
const ROUGH = 1.5;
/** Samples keep their link count to within this share. */
const CLOSE = 0.05;

/** Refuses a count that no network with these totals has, and returns the nearest that the model can give. */
export function checkGivenCount(
  given: Given<TableNeed>,
  links: number,
  ladder: Ladder,
  isExact: boolean,
  tools: FitTools,
): number {
  const refuse = (reason: string): never => {
    throw new RegrainError(
      "impossible-link-count",
      `The network cannot have ${formatNumber(links)} links: ${reason}. Check the count, and whether the network is --directed or has --self-loops.`,
    );
  };
  const [least, most] = [fewestLinks(given), Math.round(ladder.ceiling)];
  if (links < least)
    refuse(
      `it takes ${formatNumber(least)} to give each node and each cell of the coarse table its own, or those known`,
    );
  if (links > most * (isExact ? 1 : ROUGH)) refuse(`only ${formatNumber(most)} pairs can link`);
  const possible = Math.min(Math.max(links, ladder.leastFloor), ladder.ceiling);
  if (ladder.floor > links * (1 + CLOSE)) {
    const raised =
      possible > links
        ? ` The model expects ${formatNumber(Math.round(possible))}, the fewest that its expected flows allow.`
        : "";
    const closing =
      linked(given.knownPairs?.weight) >= links ? " To allow only the known links, list all other pairs with 0." : "";
    const message = `${formatNumber(links)} links are very few for these totals. This model needs some ${formatNumber(Math.round(ladder.floor))} to meet them all, so its samples may differ much from its probabilities.${raised}${closing}`;
    tools.warn({ code: "few-links", message });
  }
  return possible;
}

function linked(flows: Float64Array = new Float64Array()): number {
  return flows.filter((flow) => flow !== 0).length;
}

function fewestLinks({ layer, coarseFlows, unknownCells, degrees, knownPairs }: Given<TableNeed>): number {
  const ends = SIDES.map((side) =>
    layer.strength[side].reduce((sum, total, node) => sum + (degrees?.[side][node] || Math.sign(total)), 0),
  );
  return Math.max(
    Math.ceil(Math.max(...ends) / (layer.directed ? 1 : 2)),
    linked(coarseFlows.weight) - (unknownCells?.source.length ?? 0),
    linked(knownPairs?.weight),
  );
}
