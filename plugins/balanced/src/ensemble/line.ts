import type { Product } from "../flows/product.js";
import type { Block } from "../problem/blocks.js";
import { type Runs, runSums } from "../problem/runs.js";
import { take } from "../vectors.js";

/** So many numbers are kept between visits to a site. */
const KEPT = 1.2e7;

/**
 * The partners of one run, laid end to end: each is as long as its own factor times those of the cell and the distance.
 * Three sorted tables (blocks, runs, ports) find the partner at any point, so drawing one does not visit the others.
 */
export class Line {
  length = 0;
  /** The partner that `find` found, and where it ends. */
  port = 0;
  cell = 0;
  site = 0;
  width = 0;
  end = 0;

  readonly #partners: Runs;
  readonly #product: Pick<Product, "cell" | "kernel">;
  readonly #sites: number;
  /** By position: the ports' factors, and their running sums within each run. Then each run's total. */
  readonly #factors: Float64Array;
  readonly #portEnds: Float64Array;
  readonly #masses: Float64Array;
  /** By the site that looks: running sums of the runs within each bundle. */
  readonly #kept: Float64Array[] = [];
  #runEnds: Float64Array = new Float64Array();
  #from = -1;
  #blocks: readonly Block[] = [];
  #blockEnds = new Float64Array();

  constructor(partners: Runs, factors: Float64Array, product: Pick<Product, "cell" | "kernel">) {
    [this.#partners, this.#factors, this.#product] = [partners, take(factors, partners.ports), product];
    this.#sites = Math.sqrt(product.kernel.length);
    this.#masses = runSums(partners, factors);
    this.#portEnds = runningSums(this.#factors.slice(), partners.start);
  }

  /** Lays out the partners of a run that has these blocks and lies at this site. */
  open(blocks: readonly Block[], site: number): this {
    const { first } = this.#partners;
    if (site !== this.#from) this.#runEnds = this.#kept[site] ?? this.#seenFrom(site);
    [this.#from, this.#blocks, this.length] = [site, blocks, 0];
    if (this.#blockEnds.length < blocks.length) this.#blockEnds = new Float64Array(2 * blocks.length);
    for (let block = 0; block < blocks.length; block++) {
      const { cell, facing } = blocks[block];
      this.length += this.#product.cell[cell] * this.#runEnds[first[facing + 1] - 1];
      this.#blockEnds[block] = this.length;
    }
    return this;
  }

  #seenFrom(site: number): Float64Array {
    const { first, site: siteOf } = this.#partners;
    const [masses, row] = [this.#masses, this.#product.kernel.subarray(site * this.#sites)];
    const isKept = this.#sites * masses.length <= KEPT;
    const ends = isKept || this.#from < 0 ? new Float64Array(masses.length) : this.#runEnds;
    for (let bundle = 0; bundle + 1 < first.length; bundle++) {
      for (let run = first[bundle], sum = 0; run < first[bundle + 1]; run++) {
        sum += masses[run] * row[siteOf[run]];
        ends[run] = sum;
      }
    }
    if (isKept) this.#kept[site] = ends;
    return ends;
  }

  /** Finds the partner at a point from 0 up to the length. */
  find(point: number): this {
    const { first, start, site, ports } = this.#partners;
    const block = firstAbove(this.#blockEnds, point, 0, this.#blocks.length);
    const { cell, facing } = this.#blocks[block];
    const [blockStart, ofCell] = [block > 0 ? this.#blockEnds[block - 1] : 0, this.#product.cell[cell]];
    const run = firstAbove(this.#runEnds, (point - blockStart) / ofCell, first[facing], first[facing + 1]);
    const runStart = blockStart + (run > first[facing] ? ofCell * this.#runEnds[run - 1] : 0);
    const scale = ofCell * this.#product.kernel[this.#from * this.#sites + site[run]];
    const at = firstAbove(this.#portEnds, (point - runStart) / scale, start[run], start[run + 1]);
    this.port = ports[at];
    this.cell = cell;
    this.site = site[run];
    this.width = scale * this.#factors[at];
    // A little past the partner, so that a walk along the line moves on despite rounding.
    this.end = Math.max(point, runStart + scale * this.#portEnds[at]) * (1 + 4 * Number.EPSILON);
    return this;
  }
}

/** Turns the values into running sums that start afresh at each of `starts`. */
export function runningSums(values: Float64Array, starts: ArrayLike<number>): Float64Array {
  for (let part = 0; part + 1 < starts.length; part++) {
    for (let at = starts[part] + 1; at < starts[part + 1]; at++) values[at] += values[at - 1];
  }
  return values;
}

/** The first place from `start` up to `end` whose value is above the bar; failing that, the last. */
export function firstAbove(rising: ArrayLike<number>, bar: number, start: number, end: number): number {
  let low = start;
  for (let high = end - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (rising[middle] > bar) high = middle;
    else low = middle + 1;
  }
  return low;
}
