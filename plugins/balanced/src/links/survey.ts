import { type NodeValues, nameSome, RegrainError } from "@regrain/core";
import { visitSpecialPairs } from "../ensemble/all-pairs.js";
import type { Layout } from "../ensemble/layout.js";
import { PairScan } from "../ensemble/pair-scan.js";
import { bothSides, SIDES, type Side, type Sides } from "../problem/ports.js";
import type { Estimate } from "./count.js";
import { Ladder } from "./ladder.js";
import type { Law } from "./law.js";
import { combine, type Reading } from "./readings.js";

const LIFT_STEPS = 40;
const LIFT_TOLERANCE = 1e-6;
const MAX_LIFT = 1e8;

/** The nodes whose degrees are known. */
export class Survey {
  readonly #degrees: NodeValues;
  readonly #sides: readonly Side[];
  readonly #scans: Sides<PairScan>;
  readonly #nodes: Sides<number[]>;

  constructor(layout: Layout, degrees: NodeValues) {
    this.#degrees = degrees;
    this.#sides = layout.flows.frame.problem.layer.directed ? SIDES : ["out"];
    this.#scans = bothSides((side) => new PairScan(layout, side, true));
    this.#nodes = bothSides((side) => [...degrees[side].keys()].filter((node) => degrees[side][node] > 0));
  }

  /** Refuses a degree that the other knowledge rules out. */
  check(law: Law, nameOf: (node: number) => string): void {
    for (const side of this.#sides.filter((side) => this.#scans[side].isExact)) {
      const [least, most] = this.#sums(law, side, [({ odds }): number => Number(odds === 0), (): number => 1]);
      const wrong = this.#nodes[side].filter(
        (node) => this.#degrees[side][node] < least[node] || this.#degrees[side][node] > most[node],
      );
      if (wrong.length === 0) continue;
      const [node] = wrong;
      throw new RegrainError(
        "contradiction",
        `The degree of ${nameSome(wrong.map(nameOf))} contradicts the rest of the input, which leaves ${nameSome([nameOf(node)])} ` +
          `from ${Math.max(1, least[node])} to ${most[node]} partners, not ${this.#degrees[side][node]}. Correct it, or leave it empty.`,
      );
    }
  }

  /** The count at the level that gives these nodes their summed degree, read from each side. */
  estimate(lawAt: (level: number) => Law, all: Ladder): Estimate {
    const { directed, selfLoops, strength } = lawAt(1).flows.frame.problem.layer;
    const census = this.#sides.find((side) =>
      strength[side].every((total, node) => total === 0 || this.#degrees[side][node] > 0),
    );
    // Undirected, the degrees leave open how many of the links are loops.
    if (census && (directed || !selfLoops))
      return { links: this.#total(census, this.#degrees[census]) / (directed ? 1 : 2), width: 0 };

    const readings = this.#sides
      .filter((side) => this.#nodes[side].length > 0)
      .map((side) => this.#read(side, lawAt, all));
    return combine(readings);
  }

  /** Moves the `lifts`, which `lawNow` reads, until each of these nodes expects its degree, or no more than its floor. */
  fitLifts(lifts: Sides<Float64Array>, lawNow: () => Law): void {
    const { size, directed } = lawNow().flows.frame.problem.layer;
    // Undirected, both ends of a pair move at once.
    const damping = directed ? 1 : 1 / (1 + this.#nodes.out.length / size);
    for (let step = 0, worst = Infinity; step < LIFT_STEPS && worst > LIFT_TOLERANCE; step++) {
      worst = 0;
      for (const side of this.#sides) {
        const [floors, above, slopes] = this.#sums(lawNow(), side, [
          ({ floor }): number => floor,
          ({ probability, floor }): number => probability - floor,
          ({ probability, floor }): number =>
            floor < 1 ? ((probability - floor) * (1 - probability)) / (1 - floor) : 0,
        ]);
        for (const node of this.#nodes[side].filter((node) => slopes[node] > 0)) {
          const wanted = Math.max(this.#degrees[side][node] - floors[node], LIFT_TOLERANCE);
          const move = Math.min(3, Math.max(-3, (Math.log(wanted / above[node]) * above[node]) / slopes[node]));
          const lift = Math.min(MAX_LIFT, Math.max(1 / MAX_LIFT, lifts[side][node] * Math.exp(damping * move)));
          if (lift !== lifts[side][node])
            worst = Math.max(worst, Math.abs(wanted - above[node]) / this.#degrees[side][node]);
          lifts[side][node] = lift;
        }
      }
    }
  }

  #read(side: Side, lawAt: (level: number) => Law, all: Ladder): Reading {
    const own = new Ladder((each) => this.#visit(lawAt(1), side, each));
    const { level } = own.curveFor(this.#total(side, this.#degrees[side]));
    const [law, links] = [lawAt(level), all.linksAt(level)];
    const [degrees] = this.#sums(law, side, [({ probability }): number => probability]);
    const expected = this.#total(side, degrees);
    return {
      links,
      misses: new Map(this.#nodes[side].map((node) => [node, (this.#degrees[side][node] - degrees[node]) / expected])),
      unseen: Math.max(0, 1 - expected / (links * (law.flows.frame.problem.layer.directed ? 1 : 2))),
    };
  }

  #total(side: Side, values: Float64Array): number {
    return this.#nodes[side].reduce((sum, node) => sum + values[node], 0);
  }

  #sums(law: Law, side: Side, terms: readonly ((law: Law) => number)[]): Float64Array[] {
    const sums = terms.map(() => new Float64Array(this.#degrees[side].length));
    this.#visit(law, side, (pair, count, node) => {
      for (let term = 0; term < terms.length; term++) sums[term][node] += count * terms[term](pair);
    });
    return sums;
  }

  #visit(law: Law, side: Side, each: (law: Law, count: number, node: number) => void): void {
    const { layer, ports } = law.flows.frame.problem;
    const [scan, { nodeOf }] = [this.#scans[side], ports[side]];
    scan.visit(law, (pair, count, position) => each(pair, count, nodeOf[scan.runs.ports[position]]));
    visitSpecialPairs(law, (pair, source, target) => {
      const ends = layer.directed ? [side === "out" ? source : target] : new Set([source, target]);
      for (const node of ends) if (this.#degrees[side][node] > 0) each(pair, 1, node);
    });
  }
}
