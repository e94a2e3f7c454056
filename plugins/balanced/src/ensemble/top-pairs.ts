import type { RankedPairs } from "@regrain/core";
import type { Law } from "../links/law.js";
import { bothSides, FACING, type Side, type Sides } from "../problem/ports.js";
import { visitAllPairs, visitSpecialPairs } from "./all-pairs.js";
import { Histogram } from "./histogram.js";
import type { Layout } from "./layout.js";
import type { PairScan } from "./pair-scan.js";
import { Shortlist } from "./shortlist.js";

/** The first search aims at this many times the pairs wanted, since its bar comes from a sample. */
const SPARE = 1.2;
/** Less unevenness than this is rounding. */
const EVEN = 1 + 1e-9;

/** Some positions of one run. */
export interface Rows {
  readonly bundle: number;
  readonly run: number;
  readonly start: number;
  readonly end: number;
}

/** Finds the likeliest pairs. Between two runs the probability falls with both sizes, so only a corner is searched. */
export class TopPairs {
  readonly law: Law;
  readonly layout: Layout;
  /** Per run: the factor by which a smaller port can yet be likelier than a larger one. */
  readonly #slack: Sides<Float64Array>;

  constructor(law: Law, layout: Layout) {
    [this.law, this.layout] = [law, layout];
    this.#slack = bothSides((side) => slackOf(law, layout, side));
  }

  overall(count: number, scan: PairScan): RankedPairs {
    const bar = scan.isExact ? 0 : this.#barFor(count, scan);
    const list = this.#above(bar, count);
    return (list.isFull || bar === 0 ? list : this.#above(0, count)).ranked(this.law);
  }

  /** Offers the open pairs of these rows that can pass the list's bar. With `once`, an undirected pair comes one way. */
  search(list: Shortlist, side: Side, { bundle, run, start, end }: Rows, once: boolean): void {
    const { law } = this;
    const { problem, bundles, sites } = law.flows.frame;
    const [own, other, isOut] = [this.layout.runs[side], this.layout.runs[FACING[side]], side === "out"];
    const [{ out, in: into }, slacks] = [problem.ports, this.#slack[FACING[side]]];
    const ordered = problem.layer.directed || !once;
    for (const { cell, facing } of bundles[side][bundle].blocks) {
      for (let partners = other.first[facing]; partners < other.first[facing + 1]; partners++) {
        const slack = this.#slack[side][run] * slacks[partners];
        const sitePair = own.site[run] * sites.count + other.site[partners];
        const left = other.start[partners];
        for (let row = start, right = other.start[partners + 1]; row < end && left < right; row++) {
          for (let column = left; column < right; column++) {
            const outPort = isOut ? own.ports[row] : other.ports[column];
            const inPort = isOut ? other.ports[column] : own.ports[row];
            const { probability } = law.at(outPort, inPort, cell, sitePair);
            if (probability > 0 && Math.min(1, probability * slack) <= list.bar) right = column;
            if (probability <= list.bar) continue;
            const source = out.nodeOf[outPort];
            const target = into.nodeOf[inPort];
            const isOpen =
              (ordered ? source !== target : source < target) && problem.fixedFlow(source, target) === undefined;
            if (isOpen) list.offer(source, target, probability);
          }
        }
      }
    }
  }

  #above(bar: number, count: number): Shortlist {
    const { first, start } = this.layout.runs.out;
    const list = new Shortlist(this.law.flows.frame.problem.layer, count, bar);
    visitSpecialPairs(this.law, (pair, source, target) => list.offer(source, target, pair.probability));
    for (let bundle = 0; bundle + 1 < first.length; bundle++) {
      for (let run = first[bundle]; run < first[bundle + 1]; run++) {
        this.search(list, "out", { bundle, run, start: start[run], end: start[run + 1] }, true);
      }
    }
    return list;
  }

  #barFor(count: number, scan: PairScan): number {
    const histogram = new Histogram();
    visitAllPairs(this.law, scan, ({ probability }, pairs) => histogram.add(probability, pairs));
    const { values, counts } = histogram.bins();
    let bin = values.length - 1;
    for (let above = 0; bin >= 0 && above < SPARE * count; bin--) above += counts[bin];
    return values[bin] ?? 0;
  }
}

function slackOf({ flows, oddsFactors, curve }: Law, { runs }: Layout, side: Side): Float64Array {
  const { ports, start, site } = runs[side];
  const [flow, odds, { totals }] = [flows.factors[side], oddsFactors[side], flows.frame.problem.ports[side]];
  return Float64Array.from(site, (_, run) => {
    let [slack, leastFlow, leastOdds, leastShare] = [1, Infinity, Infinity, Infinity];
    for (let at = start[run]; at < start[run + 1]; at++) {
      const port = ports[at];
      if (flow[port] === 0) continue;
      const share = flow[port] / totals[port];
      slack = Math.max(slack, flow[port] / leastFlow, share / leastShare, curve.level > 0 ? odds[port] / leastOdds : 1);
      leastFlow = Math.min(leastFlow, flow[port]);
      leastOdds = Math.min(leastOdds, odds[port]);
      leastShare = Math.min(leastShare, share);
    }
    return slack < EVEN ? 1 : slack;
  });
}
