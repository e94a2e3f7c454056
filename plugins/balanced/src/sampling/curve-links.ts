import type { Random } from "@regrain/core";
import type { Layout } from "../ensemble/layout.js";
import { striker } from "../ensemble/strikes.js";
import { BATCH } from "../vectors.js";
import type { Draft } from "./draft.js";

/** Adds the links of the curve to a draft that has only the known ones. `scatter` draws a factor for each weight. */
export function curveDrawer(
  draft: Draft,
  layout: Layout,
  scatter: (random: Random) => number,
): (level: number, random: Random) => void {
  const { law } = draft;
  const { problem } = law.flows.frame;
  const strike = striker(layout, law.oddsFactors);
  const [sources, targets, factors] = [new Int32Array(BATCH), new Int32Array(BATCH), new Float64Array(BATCH)];
  let count = 0;

  function flush(): void {
    law.prefetch("in", targets.subarray(0, count));
    for (let at = 0; at < count; at++) {
      // No pair is struck twice.
      const link = draft.append(sources[at], targets[at]);
      if (link >= 0) draft.weight[link] = (law.weight / law.probability) * factors[at];
    }
    count = 0;
  }

  return (level, random) => {
    strike(random, level, (source, target, odds) => {
      if (!(random() * -Math.expm1(-odds) < odds / (1 + odds))) return;
      // A known link is there already.
      if (problem.isHole(source, target) || problem.fixedFlow(source, target) !== undefined) return;
      sources[count] = source;
      targets[count] = target;
      factors[count] = scatter(random);
      if (++count === BATCH) flush();
    });
    flush();
  };
}
