import { formatNumber, pairCount, type RankedPairs, RegrainError, type Shape } from "@regrain/core";
import { rankPositive } from "@regrain/numerics";
import type { Law } from "../links/law.js";
import { BATCH } from "../vectors.js";

/** While they are chosen, so many pairs take some 6 GB. */
const MAX_PAIRS = 100_000_000;

/** The likeliest of the pairs offered. They pile up and are cut back now and then, which raises the `bar`. */
export class Shortlist {
  /** A pair must be likelier than this. */
  bar: number;
  readonly #wanted: number;
  readonly #source: Int32Array;
  readonly #target: Int32Array;
  readonly #probability: Float64Array;
  #length = 0;

  constructor(shape: Shape, count: number, bar: number) {
    this.#wanted = Math.min(Math.max(0, Math.floor(count)), pairCount(shape));
    if (this.#wanted > MAX_PAIRS) {
      const limit = `the limit is ${formatNumber(MAX_PAIRS)}. Ask for fewer (--top).`;
      throw new RegrainError("too-large", `Cannot list ${formatNumber(this.#wanted)} pairs: ${limit}`);
    }
    const capacity = Math.ceil(1.5 * this.#wanted) + 16;
    [this.#source, this.#target, this.#probability] = [
      new Int32Array(capacity),
      new Int32Array(capacity),
      new Float64Array(capacity),
    ];
    this.bar = this.#wanted > 0 ? bar : 1;
  }

  get isFull(): boolean {
    return this.#length >= this.#wanted;
  }

  offer(source: number, target: number, probability: number): void {
    if (probability <= this.bar) return;
    this.#source[this.#length] = source;
    this.#target[this.#length] = target;
    this.#probability[this.#length++] = probability;
    if (this.#length === this.#source.length) this.#cutBack();
  }

  ranked(law: Law): RankedPairs {
    this.#cutBack();
    const [source, target] = [this.#source.subarray(0, this.#length), this.#target.subarray(0, this.#length)];
    const probability = this.#probability.subarray(0, this.#length);
    return { source, target, probability, weight: weightsOf(law, source, target) };
  }

  #cutBack(): void {
    const { nodes, values } = rankPositive(this.#probability.subarray(0, this.#length));
    this.#length = Math.min(this.#length, this.#wanted);
    for (const ends of [this.#source, this.#target]) reorder(ends, nodes.subarray(0, this.#length));
    this.#probability.set(values.subarray(0, this.#length));
    if (this.isFull && this.#length > 0) this.bar = values[this.#length - 1];
  }
}

function reorder(nodes: Int32Array, places: Int32Array): void {
  const taken = new Int32Array(places.length);
  for (let at = 0; at < taken.length; at++) taken[at] = nodes[places[at]];
  nodes.set(taken);
}

function weightsOf(law: Law, source: Int32Array, target: Int32Array): Float64Array {
  const weights = new Float64Array(source.length);
  for (let at = 0; at < weights.length; at++) {
    if (at % BATCH === 0) {
      law.prefetch("out", source.subarray(at, at + BATCH));
      law.prefetch("in", target.subarray(at, at + BATCH));
    }
    weights[at] = law.between(source[at], target[at]).weight;
  }
  return weights;
}
