import { type Iteration, notSettled } from "../iteration.js";
import type { Channels } from "./channels.js";
import { NumberList } from "./number-list.js";

/** How a node answers to being hit. No function may fall as its arguments rise, so losses only grow. */
export interface Rule {
  /** The node's loss, at most 1. */
  loss(node: number, hit: number, shock: number): number;
  /** What it passes on. By default its loss. */
  passed?(node: number, loss: number): number;
  /** For a `passed` that depends on other nodes too: told of the losses at the start and whenever they have settled. */
  review?(reached: Int32Array, loss: Float64Array): void;
  /** Promises that after a single failure every other node loses min(1, hit) and passes it on whole. */
  readonly isLinear?: boolean;
}

const UNTOUCHED = -1;

/**
 * Finds the least losses that are consistent with a shock. It follows only the nodes that the shock reaches, and
 * clears only those for the next one, so a small failure costs little in a network of any size.
 */
export class Cascade {
  readonly channels: Channels;
  readonly rule: Rule;
  readonly iteration: Iteration;
  /** After `run`, by node. */
  readonly loss: Float64Array;
  /** The nodes with a loss. */
  readonly reached: NumberList;
  readonly #shock: Float64Array;
  readonly #sent: Float64Array;
  /** Side by side for each slot: its hit, and the hit above which it is due to be looked at again. */
  readonly #slots: Float64Array;
  readonly #touched: NumberList;
  #due: NumberList;
  #spare: NumberList;
  #budget = 0;
  #least = 0;

  constructor(channels: Channels, rule: Rule, iteration: Iteration) {
    const { size, owner } = channels;
    [this.channels, this.rule, this.iteration] = [channels, rule, iteration];
    [this.loss, this.#shock, this.#sent] = [0, 1, 2].map(() => new Float64Array(size));
    [this.#touched, this.#due, this.#spare] = [0, 1, 2].map(() => new NumberList(owner.length));
    this.reached = new NumberList(size);
    this.#slots = new Float64Array(2 * owner.length).map((_, at) => (at % 2 === 0 ? 0 : UNTOUCHED));
  }

  /** Shocks `nodes`, and passes on hits above `least`. Gives up, and returns false, after `budget` channels. */
  run(
    nodes: Iterable<number>,
    shockOf: (node: number) => number,
    budget = Infinity,
    least = this.iteration.tolerance,
  ): boolean {
    this.#clear();
    this.#budget = budget;
    this.#least = least;
    this.rule.review?.(this.reached.view(), this.loss);
    for (const node of nodes) {
      this.#shock[node] = shockOf(node);
      this.#slots[2 * node + 1] = Infinity;
      this.#touched.push(node);
      this.#due.push(node);
    }
    for (let step = 0; this.#due.length > 0; step++) {
      if (step > this.iteration.maxIterations) throw notSettled(this.iteration);
      if (!this.#step()) return false;
      if (this.#due.length === 0 && this.rule.review) this.#review();
    }
    // Hits too small to pass on still count for their own node.
    for (let at = 0; at < this.#touched.length; at++) this.#raise(this.#touched.items[at]);
    return true;
  }

  /** After `run`: Σ value · the loss that a node has not passed on. */
  unsent(values: Float64Array): number {
    let sum = 0;
    for (let at = 0; at < this.reached.length; at++) {
      const node = this.reached.items[at];
      sum += values[node] * (this.loss[node] - this.#sent[node]);
    }
    return sum;
  }

  #step(): boolean {
    const now = this.#due;
    this.#due = this.#spare;
    this.#due.length = 0;
    this.#spare = now;
    for (let at = 0; at < now.length && this.#budget >= 0; at++) {
      const slot = now.items[at];
      const node = this.#raise(slot);
      this.#slots[2 * slot + 1] = this.loss[node] < 1 ? this.#slots[2 * slot] + this.#least : Infinity;
      this.#passOn(node, 0);
    }
    return this.#budget >= 0;
  }

  #review(): void {
    this.rule.review?.(this.reached.view(), this.loss);
    for (const node of this.reached.view()) this.#passOn(node, this.#least);
  }

  /** Brings the loss of a slot's node up to date, and gives the node. */
  #raise(slot: number): number {
    const node = this.channels.owner[slot];
    const loss = this.rule.loss(node, this.#slots[2 * slot], this.#shock[node]);
    if (loss > this.loss[node]) {
      if (this.loss[node] === 0) this.reached.push(node);
      this.loss[node] = loss;
    }
    return node;
  }

  #passOn(node: number, above: number): void {
    const passed = this.rule.passed ? this.rule.passed(node, this.loss[node]) : this.loss[node];
    const more = passed - this.#sent[node];
    if (more <= above) return;
    this.#sent[node] = passed;
    const { start, slot, share } = this.channels;
    const slots = this.#slots;
    const least = this.#least;
    const end = start[node + 1];
    this.#budget -= end - start[node];
    for (let channel = start[node]; channel < end; channel++) {
      const at = 2 * slot[channel];
      const hit = slots[at] + share[channel] * more;
      slots[at] = hit;
      if (hit <= slots[at + 1]) continue;
      if (slots[at + 1] === UNTOUCHED) this.#touched.push(slot[channel]);
      slots[at + 1] = hit > least ? Infinity : least;
      if (hit > least) this.#due.push(slot[channel]);
    }
  }

  #clear(): void {
    for (let at = 0; at < this.#touched.length; at++) {
      const slot = this.#touched.items[at];
      const node = this.channels.owner[slot];
      this.#slots[2 * slot] = 0;
      this.#slots[2 * slot + 1] = UNTOUCHED;
      this.loss[node] = this.#sent[node] = this.#shock[node] = 0;
    }
    this.#touched.length = this.#due.length = this.reached.length = 0;
  }
}
