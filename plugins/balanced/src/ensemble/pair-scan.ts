import type { Law } from "../links/law.js";
import { FACING, type Side } from "../problem/ports.js";
import { addToPorts, type Runs, runSums } from "../problem/runs.js";
import { type Layout, runsBySite } from "./layout.js";
import { Line } from "./line.js";
import { Panel } from "./panel.js";
import { Probes } from "./probes.js";

/** The share of the budget that a sampled sum spends. */
const SAMPLED = 0.4;
const SMALLEST_PANEL = 64;
/** In a total over all nodes, their errors average out. So this many pairs will do, with a few for each probe. */
const [PAIRS_OF_TOTAL, SMALLEST_PANEL_OF_TOTAL] = [2e6, 8];
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Takes a pair from the node at `position` with `partner`, which stands for `count` partners. */
export type PairVisitor = (law: Law, count: number, position: number, partner: number) => void;

/** Sums over the open pairs of distinct nodes, from one side. Small networks are summed in full. */
export class PairScan {
  readonly runs: Runs;
  readonly probes: Probes;
  readonly isExact: boolean;
  readonly #side: Side;
  readonly #partners: Runs;
  readonly #panelSize: number;

  constructor({ flows, runs, degrees, budget }: Layout, side: Side, surveyedOnly = false) {
    const { problem, bundles } = flows.frame;
    const { nodeOf, totals } = problem.ports[side];
    [this.#side, this.runs, this.#partners] = [side, runs[side], runs[FACING[side]]];
    const isSurveyed = (port: number): boolean => (degrees?.[side][nodeOf[port]] ?? 0) > 0;
    const isWanted = (port: number): boolean => !surveyedOnly || isSurveyed(port);
    let pairs = 0;
    for (const { ports, blocks } of bundles[side]) {
      const partners = blocks.reduce((sum, { facing }) => sum + bundles[FACING[side]][facing].ports.length, 0);
      pairs += partners * (surveyedOnly ? ports.filter(isSurveyed) : ports).length;
    }
    this.isExact = pairs <= budget;
    this.probes = new Probes(this.runs, totals, (port) => this.isExact || isSurveyed(port), isWanted);
    this.#panelSize = this.isExact
      ? Infinity
      : Math.max(SMALLEST_PANEL, Math.ceil((SAMPLED * budget) / this.probes.length));
  }

  /** Visits pairs that stand for all, with the number that each stands for. */
  visitForTotal(law: Law, each: (law: Law, count: number) => void): void {
    const { counts, length } = this.probes;
    const enough = this.isExact ? Infinity : Math.max(SMALLEST_PANEL_OF_TOTAL, Math.ceil(PAIRS_OF_TOTAL / length));
    this.visit(law, (pair, count, position) => each(pair, count * counts[position]), Math.min(this.#panelSize, enough));
  }

  visit(law: Law, each: PairVisitor, panelSize: number = this.#panelSize): void {
    const { bundles, problem } = law.flows.frame;
    const [side, { runs, probes }, partners] = [this.#side, this, this.#partners];
    const isComplete = panelSize >= problem.layer.size;
    const panel = new Panel(Math.min(panelSize, problem.layer.size) + 1);
    const line = isComplete
      ? undefined
      : new Line(partners, importanceOf(law, partners, FACING[side]), law.oddsFactors);
    const order = runsBySite(runs);
    let taken = -1;
    for (const { run, bundle } of isComplete ? order.sort((a, b) => a.run - b.run) : order) {
      if (probes.counts[runs.start[run]] === 0) continue;
      const { blocks } = bundles[side][bundle];
      if (line) panel.takeSome(line.open(blocks, runs.site[run]), panelSize, (0.5 + run * GOLDEN) % 1);
      else if (bundle !== taken) panel.takeAll(blocks, partners);
      taken = bundle;
      for (let at = runs.start[run]; at < runs.start[run + 1]; at++) {
        if (probes.counts[at] > 0) this.#visitRow(law, at, runs.site[run], panel, each);
      }
    }
  }

  /** For each node, Σ term over its pairs. */
  sums(law: Law, term: (law: Law, partner: number) => number): Float64Array {
    const sums = new Float64Array(this.runs.ports.length);
    this.visit(law, (pair, count, position, partner) => {
      sums[position] += count * term(pair, partner);
    });
    return this.perNode(law, sums);
  }

  /** Turns sums per probe into sums per node. */
  perNode(law: Law, sums: Float64Array): Float64Array {
    const { layer, ports } = law.flows.frame.problem;
    const [perNode, { nodeOf }] = [new Float64Array(layer.size), ports[this.#side]];
    this.probes.interpolate(sums);
    for (let at = 0; at < sums.length; at++) perNode[nodeOf[this.runs.ports[at]]] += sums[at];
    return perNode;
  }

  #visitRow(law: Law, position: number, site: number, panel: Panel, each: PairVisitor): void {
    const { problem, sites } = law.flows.frame;
    const [isOut, port, row] = [this.#side === "out", this.runs.ports[position], site * sites.count];
    const [node, facing] = [problem.ports[this.#side].node(port), problem.ports[FACING[this.#side]]];
    for (let at = 0; at < panel.length; at++) {
      const other = panel.port[at];
      const partner = facing.node(other);
      if (partner === node || problem.fixedFlow(isOut ? node : partner, isOut ? partner : node) !== undefined) continue;
      law.at(isOut ? port : other, isOut ? other : port, panel.cell[at], row + panel.site[at]);
      if (law.weight > 0) each(law, panel.count[at], position, partner);
    }
  }
}

/** A partner's odds, plus the mean of its run: small partners matter too, through their floor. */
function importanceOf(law: Law, partners: Runs, side: Side): Float64Array {
  const odds = law.oddsFactors[side];
  const means = runSums(partners, odds).map((sum, run) => sum / (partners.start[run + 1] - partners.start[run]));
  return addToPorts(partners, means, odds.slice());
}
