import type { RankedPairs } from "@regrain/core";
import type { Law } from "../links/law.js";
import { bothSides, FACING, type Side, type Sides } from "../problem/ports.js";
import { visitAllPairs, visitSpecialPairs } from "./all-pairs.js";
import { Histogram } from "./histogram.js";
import type { Layout } from "./layout.js";
import type { PairScan } from "./pair-scan.js";
import { type Peaks, peaksOf } from "./peaks.js";
import { Shortlist } from "./shortlist.js";

/** The first search aims at this many times the pairs wanted, since its bar comes from a sample. */
const SPARE = 1.2;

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
  readonly #peaks: Sides<Peaks>;

  constructor(law: Law, layout: Layout) {
    [this.law, this.layout] = [law, layout];
    this.#peaks = bothSides((side) => peaksOf(law, layout, side));
  }

  overall(count: number, scan: PairScan): RankedPairs {
    const bar = scan.isExact ? 0 : this.#barFor(count, scan);
    const list = this.#above(bar, count);
    return (list.isFull || bar === 0 ? list : this.#above(0, count)).ranked(this.law);
  }

  /** Offers the open pairs of these rows that can pass the list's bar. With `once`, an undirected pair comes one way. */
  search(list: Shortlist, side: Side, rows: Rows, once: boolean): void {
    const { flows, oddsFactors: odds, curve } = this.law;
    const [{ factors, cellTotals }, { problem, bundles, sites }] = [flows, flows.frame];
    const [{ first, site }, own, other] = [
      this.layout.runs[FACING[side]],
      this.#peaks[side],
      this.#peaks[FACING[side]],
    ];
    const { onward } = other;
    const row = this.layout.runs[side].site[rows.run] * sites.count;
    for (const { cell, facing } of bundles[side][rows.bundle].blocks) {
      // The odds and the three shares add up to more than p, so their peaks rule out most runs at little cost.
      const perOdds = curve.level * own.odds[rows.run] * odds.cell[cell];
      const perShare = own.flow[rows.run] * factors.cell[cell];
      const perFlow =
        own.share[rows.run] * factors.cell[cell] + ((problem.layer.directed ? 1 : 2) * perShare) / cellTotals[cell];
      for (let run = first[facing]; run < first[facing + 1]; run++) {
        // Runs come largest first, and distance only lowers a pair.
        if (perOdds * onward.odds[run] + perFlow * onward.flow[run] + perShare * onward.share[run] <= list.bar) break;
        const sitePair = row + site[run];
        const shares = perFlow * other.flow[run] + perShare * other.share[run];
        const most = perOdds * other.odds[run] * odds.kernel[sitePair] + shares * factors.kernel[sitePair];
        if (most > list.bar) this.#searchCorner(list, side, rows, run, cell, sitePair, once);
      }
    }
  }

  #searchCorner(
    list: Shortlist,
    side: Side,
    rows: Rows,
    run: number,
    cell: number,
    sitePair: number,
    once: boolean,
  ): void {
    const { law, layout } = this;
    const { problem } = law.flows.frame;
    const own = layout.runs[side].ports;
    const { ports: other, start } = layout.runs[FACING[side]];
    const slack = this.#peaks[side].slack[rows.run] * this.#peaks[FACING[side]].slack[run];
    const isOrdered = problem.layer.directed || !once;
    for (let row = rows.start, right = start[run + 1]; row < rows.end && start[run] < right; row++) {
      for (let column = start[run]; column < right; column++) {
        const outPort = side === "out" ? own[row] : other[column];
        const inPort = side === "out" ? other[column] : own[row];
        const { probability } = law.at(outPort, inPort, cell, sitePair);
        if (probability > 0 && Math.min(1, probability * slack) <= list.bar) right = column;
        if (probability <= list.bar) continue;
        const source = problem.ports.out.nodeOf[outPort];
        const target = problem.ports.in.nodeOf[inPort];
        const isOpen =
          (isOrdered ? source !== target : source < target) && problem.fixedFlow(source, target) === undefined;
        if (isOpen) list.offer(source, target, probability);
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
