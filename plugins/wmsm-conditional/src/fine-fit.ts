import { type FitTools, fail, formatNumber, ok, type Result, solveLinkCount } from "@regrain/core";
import { type EventLaw, eventEnsemble } from "./ensemble.js";
import { type Block, possibleLinks, type Table } from "./table.js";

/** Laws that give each block pair one event at rate 0, and about `rate · eventsPerRate` when that is many. */
export interface RateFamily {
  law(block: Block, rate: number): EventLaw;
  eventsPerRate(block: Block): number;
}

/** The rate at which the expected number of fine links is `links`. */
export function rateForLinks(table: Table, family: RateFamily, links: number, tools: FitTools): Result<number> {
  const least = table.blocks.length;
  if (links < least) {
    return fail(
      "impossible-link-count",
      `The fine layer cannot have ${formatNumber(links)} links: each of the coarse table's ${formatNumber(least)} ` +
        "flows needs one. Check the count, and whether the network is --directed.",
    );
  }
  if (links === least) return ok(0);
  const possible = possibleLinks(table);
  if (links >= possible) {
    return fail(
      "impossible-link-count",
      `No finite parameter gives ${formatNumber(links)} fine links: the count must stay below ${formatNumber(possible)}, ` +
        "the number of pairs of nodes that the coarse table's flows can reach. " +
        "Check the count, and whether the network is --directed or has --self-loops.",
    );
  }
  // A sum over all block pairs is the whole cost of a fit, and the solution is checked by asking for it again.
  const known = new Map<number, number>();
  const value = (rate: number): number => {
    const count = known.get(rate) ?? eventEnsemble(table, (block) => family.law(block, rate)).expectedLinks();
    known.set(rate, count);
    return count;
  };
  // In a sparse network, nearly every event makes a link of its own.
  const start = (links - least) / table.blocks.reduce((sum, block) => sum + family.eventsPerRate(block), 0);
  return solveLinkCount({ layer: "fine", target: links, possible, start, value }, tools);
}
