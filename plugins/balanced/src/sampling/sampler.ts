import { type Draw, type Fit, fail, ok, type Random, type Result, type Sampler } from "@regrain/core";
import { visitAllPairs } from "../ensemble/all-pairs.js";
import { isBalanced } from "../ensemble/ensemble.js";
import { PairScan } from "../ensemble/pair-scan.js";
import { Ladder } from "../links/ladder.js";
import { Law } from "../links/law.js";
import { Drafter } from "./drafter.js";
import { drawNear } from "./draw-near.js";
import { totalsDrawer } from "./unknown-cells.js";

export const balancedSampler: Sampler = {
  name: "balancing",
  description: "Draws the links of balanced and rescales their weights until every total is met.",
  prepare({ ensemble, fit }): Result<Draw> {
    if (!isBalanced(ensemble)) {
      return fail(
        "unsuitable-sampler",
        "The sampler balancing serves only the model balanced. Leave out sampler=balancing.",
      );
    }
    const [{ law }, layout] = [ensemble, ensemble.layout()];
    // A law stands at one pair at a time, so the sampler has its own.
    const own = new Law(law.flows, law.oddsFactors, { ...law.curve, overlap: 1, lifts: undefined });
    const ladder = new Ladder((each) => visitAllPairs(own, new PairScan(layout, "out"), each));
    const drafter = new Drafter(own, layout, fit.parameters.scatter, fit.parameters.links);
    const drawTotals = totalsDrawer(law.flows, drafter.draft.margins);

    return ok((random, emit) => {
      const wanted = Math.min(drawCount(fit, random), ladder.ceiling);
      const targets = drawTotals(drafter.scatter, random);
      drawNear(wanted, { drafter, ladder, targets }, random());
      drafter.draft.emit(emit);
    });
  },
};

/** The number of links of one sample: evenly spread in logs over the fit's range, half on each side of its estimate. */
function drawCount({ parameters: { links }, linkRange: [low, high] = [links, links] }: Fit, random: Random): number {
  const position = 2 * random() - 1;
  return links * ((position < 0 ? low : high) / links) ** Math.abs(position);
}
