import { type Draw, type Fit, fail, type LinkSink, ok, type Random, type Result, type Sampler } from "@regrain/core";
import { visitAllPairs } from "../ensemble/all-pairs.js";
import { isBalanced } from "../ensemble/ensemble.js";
import { PairScan } from "../ensemble/pair-scan.js";
import { Ladder } from "../links/ladder.js";
import { Law } from "../links/law.js";
import type { Draft } from "./draft.js";
import { Drafter } from "./drafter.js";
import { totalsDrawer } from "./unknown-cells.js";

/** Balancing adds and drops links, so a sample that misses its count by more than this is drawn again, corrected. */
const CLOSE = 0.025;
const ATTEMPTS = 6;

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
      let [aim, spare] = [wanted, ladder.curveFor(wanted).overlap];
      for (let attempt = 1; ; attempt++) {
        const { level } = ladder.curveFor(aim);
        if (!drafter.draw(targets, { level, spare }, random)) break;
        let excess = -wanted;
        emitLinks(drafter.draft, () => excess++);
        const isSparsest = excess > 0 && level === 0 && spare === 0;
        if (Math.abs(excess) <= CLOSE * wanted + 0.5 || attempt === ATTEMPTS || isSparsest) break;
        // The links that balancing adds do the work of the floor, so the spare picks give way first.
        const fewer = Math.min(spare, Math.max(spare - 1, excess / Math.max(1, drafter.covered)));
        spare -= fewer;
        aim = Math.max(aim, ladder.floor) - (excess - fewer * drafter.covered);
      }
      emitLinks(drafter.draft, emit);
    });
  },
};

/** The number of links of one sample: evenly spread in logs over the fit's range, half on each side of its estimate. */
function drawCount({ parameters: { links }, linkRange: [low, high] = [links, links] }: Fit, random: Random): number {
  const position = 2 * random() - 1;
  return links * ((position < 0 ? low : high) / links) ** Math.abs(position);
}

function emitLinks(draft: Draft, emit: LinkSink): void {
  const { layer, fixed } = draft.law.flows.frame.problem;
  // The known links are drawn first, so they have the first numbers.
  const { reserved } = draft.margins;
  for (let link = 0; link < draft.length; link++) {
    const weight = draft.weight[link] + (link < reserved.length ? reserved[link].flow : 0);
    if (weight > 0) emit(draft.source(link), draft.target(link), weight);
  }
  for (const { from, to, flow } of fixed) {
    if (flow > 0 && (layer.directed || from <= to)) emit(from, to, !layer.directed && from === to ? flow / 2 : flow);
  }
}
