import { completeEnsemble, type Ensemble, type NodeValues } from "@regrain/core";
import { nodeFlows } from "../flows/flows.js";
import type { Law } from "../links/law.js";
import { bothSides, type Side } from "../problem/ports.js";
import { visitAllPairs, visitSpecialPairs } from "./all-pairs.js";
import { independentLinks } from "./independent-links.js";
import type { Layout } from "./layout.js";
import { PairScan } from "./pair-scan.js";
import { partnerFinder } from "./partners.js";
import { TopPairs } from "./top-pairs.js";

/** A sample meets totals that the pairs share, so its sampler needs more than each pair's law. */
export interface BalancedEnsemble extends Ensemble {
  readonly law: Law;
  layout(): Layout;
}

export function isBalanced(ensemble: Ensemble): ensemble is BalancedEnsemble {
  return "law" in ensemble && "layout" in ensemble;
}

/** `links` is what the fit expects, which spares every user of the model a sum over the pairs. */
export function balancedEnsemble(law: Law, layOut: () => Layout, links: number): BalancedEnsemble {
  const { layer } = law.flows.frame.problem;
  const layout = once(layOut);
  const scans = bothSides((side) => once(() => new PairScan(layout(), side)));
  const top = once(() => new TopPairs(law, layout()));
  const partners = bothSides((side) => once(() => partnerFinder(top(), side)));
  const independent = once(() => independentLinks(law, layout()));
  const perSide = (compute: (side: Side) => Float64Array): NodeValues => {
    const out = compute("out");
    return { out, in: layer.directed ? compute("in") : out };
  };

  const general = completeEnsemble({
    layer,
    loopScale: 1,
    pair: (source, target) => law.between(source, target),
    total(term): number {
      const sum = new Float64Array(1);
      visitAllPairs(law, scans.out(), (pair, count) => {
        sum[0] += count * term(pair);
      });
      return sum[0];
    },
    neighbourSums(term, side, values): Float64Array {
      const sums = scans[side]().sums(law, values ? (pair, partner): number => term(pair) * values[partner] : term);
      visitSpecialPairs(law, (pair, source, target) => {
        if (source === target) return;
        if (side === "out" || !layer.directed) sums[source] += term(pair) * (values ? values[target] : 1);
        if (side === "in" || !layer.directed) sums[target] += term(pair) * (values ? values[source] : 1);
      });
      return sums;
    },
    topPairs: (count) => top().overall(count, scans.out()),
    partners: (node, side, count) => partners[side]()(node, count),
    drawLinks: (random, emit) => independent()(random, emit),
  });
  return {
    ...general,
    law,
    layout,
    expectedLinks: () => links,
    // The floor makes each degree 1 or more, which a sum over a sample of the partners can miss.
    expectedDegrees: once(() =>
      perSide((side) =>
        general.expectedDegrees()[side].map((degree, node) => Math.max(degree, Math.sign(layer.strength[side][node]))),
      ),
    ),
    expectedStrengths: once(() => perSide((side) => nodeFlows(law.flows, side))),
  };
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}
