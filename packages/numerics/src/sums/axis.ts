import { type Ranking, rankFirst, rankPositive } from "../rank.js";
import { momentsToWeights, ORDER, panelPoints } from "./chebyshev.js";
import { passesFor } from "./passes.js";
import { PowerSums } from "./power-sums.js";

/** The depth of a node that is in no panel. */
const OUTSIDE = -1;
const LEADERS = 128;

/** Nodes as a few weighted points: the held nodes themselves, and Chebyshev points for the rest. */
export interface AxisWeights {
  readonly held: Float64Array;
  readonly points: Float64Array;
}

/** One direction's strengths, laid out in panels on the log axis. The `held` nodes and the zeros stay out. */
export class Axis {
  readonly values: Float64Array;
  readonly held: Int32Array;
  /** The log of the largest value in a panel. */
  readonly logTop: number;
  /** Each node's distance below `logTop`; negative if it is in no panel. */
  readonly depth: Float64Array;
  readonly panels: number;
  readonly points: Float64Array;
  /** The log of the largest and of the smallest positive value, held nodes included. */
  readonly logMax: number;
  readonly logMin: number;
  /** The smallest positive value. */
  readonly least: number;
  #ranking?: Ranking;
  #leaders?: Int32Array;
  #counts?: AxisWeights;
  readonly #powerSums = new Map<number, PowerSums>();

  constructor(values: Float64Array, held: Int32Array) {
    const depth = values.slice();
    for (const node of held) depth[node] = 0;
    const [bottom, top] = positiveRange(depth);
    this.values = values;
    this.held = held;
    this.logTop = Math.log(top);
    this.panels = top > 0 ? Math.floor(this.logTop - Math.log(bottom)) + 1 : 0;
    this.depth = toDepths(depth, this.logTop);
    this.points = panelPoints(this.logTop, this.panels);
    const [least, most] = positiveRange(Float64Array.from(held, (node) => values[node]));
    this.logMax = Math.log(Math.max(top, most));
    this.least = Math.min(bottom, least);
    this.logMin = Math.log(this.least);
  }

  get ranking(): Ranking {
    this.#ranking ??= rankPositive(this.values);
    return this.#ranking;
  }

  /** The start of the ranking, which is all that most searches need. */
  get leaders(): Int32Array {
    this.#leaders ??= this.#ranking?.nodes.subarray(0, LEADERS) ?? rankFirst(this.values, LEADERS);
    return this.#leaders;
  }

  /** Those of the ranked values, held nodes included. */
  powerSums(exponent: number): PowerSums {
    let sums = this.#powerSums.get(exponent);
    if (!sums) {
      sums = new PowerSums(this.ranking.values, exponent);
      this.#powerSums.set(exponent, sums);
    }
    return sums;
  }

  /** Compresses the nodes, each with its own weight or with weight 1. */
  weigh(weights?: Float64Array): AxisWeights {
    if (!weights && this.#counts) return this.#counts;
    const moments = new Float64Array(this.panels * ORDER);
    passesFor(this.depth.length).addMoments(moments, this.depth, weights);
    const held = Float64Array.from(this.held, (node) => (weights ? weights[node] : 1));
    const compressed = { held, points: momentsToWeights(moments) };
    if (!weights) this.#counts = compressed;
    return compressed;
  }
}

function positiveRange(values: Float64Array): [number, number] {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value > most) most = value;
    if (value < least && value > 0) least = value;
  }
  return [least, most];
}

function toDepths(values: Float64Array, logTop: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = values[i] > 0 ? logTop - Math.log(values[i]) : OUTSIDE;
  return values;
}

/** Up to this many nodes, the direct sum is the faster one. */
const DIRECT_SIZE = 40;
const HELD_PER_AXIS = 3;

/**
 * The nodes to sum directly. Keeping the strongest out of the panels means that subtracting the diagonal never cancels
 * more than a bit or two, and that no function is evaluated beyond the largest mass of a real pair.
 */
export function nodesToHold(...axes: Float64Array[]): Int32Array {
  if (axes[0].length <= DIRECT_SIZE) return Int32Array.from(axes[0].keys());
  return Int32Array.from(new Set(axes.flatMap(strongest)));
}

function strongest(values: Float64Array): number[] {
  const best: number[] = [];
  let bar = 0;
  for (let node = 0; node < values.length; node++) {
    if (values[node] <= bar) continue;
    best.push(node);
    best.sort((a, b) => values[b] - values[a]);
    if (best.length > HELD_PER_AXIS) best.pop();
    if (best.length === HELD_PER_AXIS) bar = values[best[HELD_PER_AXIS - 1]];
  }
  return best;
}
