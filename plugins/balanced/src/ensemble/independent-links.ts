import type { Ensemble } from "@regrain/core";
import type { Product } from "../flows/product.js";
import type { Law } from "../links/law.js";
import { visitSpecialPairs } from "./all-pairs.js";
import type { Layout } from "./layout.js";
import { striker } from "./strikes.js";

/** At this rate per unit of a share q, a pair is struck with a chance of q or more, but for 10⁻⁹. */
const RATE_PER_SHARE = 21;

/** Links each pair independently. The curve and the three shares of the floor each strike candidates, which are thinned. */
export function independentLinks(law: Law, layout: Layout): Ensemble["drawLinks"] {
  const { factors, cellTotals, frame } = law.flows;
  const { layer, ports } = frame.problem;
  const per = (values: Float64Array, totals: Float64Array): Float64Array =>
    values.map((value, at) => totals[at] && value / totals[at]);
  const causes: [Product, number][] = [
    [law.oddsFactors, law.curve.level],
    [{ ...factors, out: per(factors.out, ports.out.totals) }, RATE_PER_SHARE],
    [{ ...factors, in: per(factors.in, ports.in.totals) }, RATE_PER_SHARE],
    // An undirected pair can have twice its share of the mirrored cell.
    [{ ...factors, cell: per(factors.cell, cellTotals) }, RATE_PER_SHARE * (layer.directed ? 1 : 2)],
  ];
  const strikers = causes.map(([product]) => striker(layout, product));
  const chanceOfStrike = (source: number, target: number): number => {
    const { outPort, inPort, cell } = law;
    const sitePair = frame.sites.siteOf[source] * frame.sites.count + frame.sites.siteOf[target];
    const rates = causes.map(
      ([product, scale]) =>
        scale * product.out[outPort] * product.in[inPort] * product.cell[cell] * product.kernel[sitePair],
    );
    return -Math.expm1(-rates.reduce((sum, rate) => sum + rate));
  };

  return (random, emit) => {
    visitSpecialPairs(law, (pair, source, target) => {
      if (random() < pair.probability) emit(source, target, pair);
    });
    const struck: number[] = [];
    for (const [cause, strike] of strikers.entries()) {
      strike(random, causes[cause][1], (source, target) => void struck.push(source * layer.size + target));
    }
    const pairs = Float64Array.from(struck).sort();
    for (const [at, key] of pairs.entries()) {
      const [source, target] = [Math.floor(key / layer.size), key % layer.size];
      if (key === pairs[at - 1] || source === target || frame.problem.fixedFlow(source, target) !== undefined) continue;
      const { probability } = law.between(source, target);
      if (probability > 0 && random() * chanceOfStrike(source, target) < probability) emit(source, target, law);
    }
  };
}
