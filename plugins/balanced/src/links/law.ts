import type { Pair } from "@regrain/core";
import type { Flows } from "../flows/flows.js";
import type { Product } from "../flows/product.js";
import { bothSides, type Side, type Sides } from "../problem/ports.js";
import { inverses, prefetch } from "../vectors.js";

/** The link curve: a pair's odds are level·(μ/W*)^slope, times the `lifts` of two nodes whose degrees are known. */
export interface Curve {
  readonly slope: number;
  readonly level: number;
  /** How much of the floor counts: 1, or down to 0 if the link count leaves no room for it. */
  readonly overlap: number;
  readonly lifts?: Sides<Float64Array>;
}

/** The odds at level 1 and without lifts. */
export function oddsOf({ frame, factors }: Flows, slope: number): Product {
  const scale = Math.sqrt(frame.problem.layer.totalStrength);
  return {
    ...bothSides((side) => powers(factors[side], scale, slope)),
    cell: powers(factors.cell, 1, slope),
    kernel: slope === 1 ? factors.kernel : frame.sites.kernel(frame.decay * slope),
  };
}

function powers(values: Float64Array, unit: number, power: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++)
    result[at] = power === 1 ? values[at] / unit : (values[at] / unit) ** power;
  return result;
}

/**
 * The law of one pair after another. A pair is linked by the curve, or by the *floor*: its source, its target and its
 * cell each need a link, and each takes this pair with the chance that is the pair's share of its flow.
 */
export class Law implements Pair {
  readonly flows: Flows;
  readonly curve: Curve;
  /** With the lifts, and at level 1. */
  readonly oddsFactors: Product;

  probability = 0;
  weight = 0;
  /** The curve's odds at level 1. */
  odds = 0;
  floor = 0;
  /** The largest of the three shares. No law with these expected flows has a lower probability. */
  leastFloor = 0;
  /** After `between`, where the pair draws its flow from; the cell is -1 unless that flow is open. */
  outPort = 0;
  inPort = 0;
  cell = -1;

  readonly #residue: number;
  readonly #perOut: Float64Array;
  readonly #perIn: Float64Array;
  readonly #perCell: Float64Array;

  constructor(flows: Flows, odds: Product, curve: Curve) {
    const { layer, ports, table } = flows.frame.problem;
    const { lifts } = curve;
    this.#residue = flows.frame.problem.residue;
    [this.flows, this.curve] = [flows, curve];
    this.oddsFactors = lifts
      ? {
          ...odds,
          ...bothSides((side) => odds[side].map((factor, port) => factor * lifts[side][ports[side].nodeOf[port]])),
        }
      : odds;
    this.#perOut = inverses(ports.out.totals);
    this.#perIn = inverses(ports.in.totals);
    // An undirected pair inside a group stands twice in its cell.
    const twice = (cell: number): boolean => !layer.directed && table.ends.out[cell] === table.ends.in[cell];
    this.#perCell = flows.cellTotals.map((total, cell) => total && (twice(cell) ? 2 : 1) / total);
  }

  get logAbsence(): number {
    return Math.log1p(-this.floor) - Math.log1p(this.curve.level * this.odds);
  }

  /** An open pair of distinct nodes, or any open pair of a directed layer. */
  at(outPort: number, inPort: number, cell: number, sitePair: number): this {
    const [{ factors }, odds] = [this.flows, this.oddsFactors];
    const weight = factors.out[outPort] * factors.in[inPort] * factors.cell[cell] * factors.kernel[sitePair];
    this.odds = odds.out[outPort] * odds.in[inPort] * odds.cell[cell] * odds.kernel[sitePair];
    return this.#set(
      weight,
      weight * this.#perOut[outPort],
      weight * this.#perIn[inPort],
      weight * this.#perCell[cell],
    );
  }

  /** Any pair. */
  between(source: number, target: number): this {
    const { problem, sites } = this.flows.frame;
    const { layer, groupOf, ports } = problem;
    if (!layer.directed && source > target) return this.between(target, source);
    const isHalved = source === target && !layer.directed;
    const fixed = source === target && !layer.selfLoops ? 0 : problem.fixedFlow(source, target);
    this.outPort = ports.out.portOf(source, groupOf[target]);
    this.inPort = ports.in.portOf(target, groupOf[source]);
    this.cell = fixed !== undefined && fixed >= 0 ? -1 : problem.cellOf(this.outPort, this.inPort);
    if (this.cell < 0) return this.#settle((fixed || 0) / (isHalved ? 2 : 1));

    const { weight } = this.at(
      this.outPort,
      this.inPort,
      this.cell,
      sites.count > 1 ? sites.siteOf[source] * sites.count + sites.siteOf[target] : 0,
    );
    if (fixed !== undefined) this.#settle(weight / (isHalved ? 2 : 1));
    else if (isHalved)
      this.#set(weight / 2, weight * this.#perOut[this.outPort], 0, (weight / 2) * this.#perCell[this.cell]);
    if (this.weight === 0) this.cell = -1;
    return this;
  }

  /** Makes `between` quicker for pairs with these nodes on this side. */
  prefetch(side: Side, nodes: Int32Array): void {
    const { frame, factors } = this.flows;
    const { groupOf, ports } = frame.problem;
    const perTotal = side === "out" ? this.#perOut : this.#perIn;
    for (const values of [groupOf, ports[side].totals, factors[side], this.oddsFactors[side], perTotal]) {
      prefetch(values, nodes);
    }
    if (frame.sites.count > 1) prefetch(frame.sites.siteOf, nodes);
  }

  #set(weight: number, ofSource: number, ofTarget: number, ofCell: number): this {
    const least = Math.min(1, Math.max(ofSource, ofTarget, ofCell));
    if (least > 0 && least < this.#residue) return this.#settle(0);
    const any = least < 1 ? ofSource + (1 - ofSource) * (ofTarget + (1 - ofTarget) * ofCell) : 1;
    const odds = this.curve.level * this.odds;
    this.weight = weight;
    this.leastFloor = least;
    this.floor = least + this.curve.overlap * (any - least);
    this.probability = this.floor + (1 - this.floor) * (odds / (1 + odds));
    return this;
  }

  /** A pair that is surely linked if it has a flow. */
  #settle(weight: number): this {
    this.odds = 0;
    return this.#set(weight, Math.sign(weight), 0, 0);
  }
}
