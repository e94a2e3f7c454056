import { type Constraint, type Result, unwrap } from "@regrain/core";
import { findRoot } from "@regrain/numerics";
import { Histogram } from "../ensemble/histogram.js";
import type { Law } from "./law.js";

/** No finite level links every pair, so a count stays this far below that. */
const SHORT_OF_ALL = 1e-9;

/** The expected number of links among some pairs, at any level of the curve, from one visit to them. */
export class Ladder {
  /** The count at level 0, with the full floor and with the least. */
  readonly floor: number;
  readonly leastFloor: number;
  /** The count if every pair were linked. */
  readonly ceiling: number;
  readonly #odds: Float64Array;
  readonly #counts: Float64Array;

  /** The pairs must come from a law with the full floor. */
  constructor(visit: (each: (law: Law, count: number) => void) => void) {
    const histogram = new Histogram();
    const sums = new Float64Array(2);
    visit(({ odds, floor, leastFloor }, count) => {
      sums[0] += count * floor;
      sums[1] += count * leastFloor;
      histogram.add(odds, count * (1 - floor));
    });
    ({ values: this.#odds, counts: this.#counts } = histogram.bins());
    [this.floor, this.leastFloor] = sums;
    this.ceiling = this.#counts.reduce((sum, count) => sum + count, this.floor);
  }

  linksAt(level: number): number {
    return this.floor + this.#sum(level, (chance) => chance);
  }

  /** The level and the share of the floor that come closest to a count. */
  curveFor(links: number, solve?: (constraint: Constraint) => Result<number>): { level: number; overlap: number } {
    const { floor, leastFloor, ceiling } = this;
    const target = Math.min(links - floor, (ceiling - floor) * (1 - SHORT_OF_ALL));
    if (target <= SHORT_OF_ALL * floor) {
      return {
        level: 0,
        overlap: links < floor && floor > leastFloor ? Math.max(0, (links - leastFloor) / (floor - leastFloor)) : 1,
      };
    }
    const constraint: Constraint = {
      target,
      start: target / this.#odds.reduce((sum, odds, bin) => sum + odds * this.#counts[bin], 0),
      value: (level) => this.#sum(level, (chance) => chance),
      slope: (level) => this.#sum(level, (chance) => chance * (1 - chance)) / level,
    };
    const level = solve ? unwrap(solve(constraint)) : findRoot(constraint.value, target, constraint.start);
    if (level === undefined) throw new Error(`no level of the link curve gives ${links} links.`);
    return { level, overlap: 1 };
  }

  #sum(level: number, term: (chance: number) => number): number {
    let sum = 0;
    for (let bin = 0; bin < this.#odds.length; bin++)
      sum += this.#counts[bin] * term(1 / (1 + 1 / (level * this.#odds[bin])));
    return sum;
  }
}
