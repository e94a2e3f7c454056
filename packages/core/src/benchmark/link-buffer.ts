import type { Links } from "../data/tables.js";

/** Collects one sample after another in the same memory. */
export class LinkBuffer {
  #source = new Int32Array(1024);
  #target = new Int32Array(1024);
  #weight = new Float64Array(1024);
  #count = 0;

  readonly add = (source: number, target: number, weight: number): void => {
    if (this.#count === this.#weight.length) this.#grow();
    this.#source[this.#count] = source;
    this.#target[this.#count] = target;
    this.#weight[this.#count++] = weight;
  };

  /** The links so far, valid until the next `add`, which starts afresh. */
  take(): Links {
    const count = this.#count;
    this.#count = 0;
    return {
      source: this.#source.subarray(0, count),
      target: this.#target.subarray(0, count),
      weight: this.#weight.subarray(0, count),
    };
  }

  #grow(): void {
    const length = 2 * this.#count;
    const [source, target, weight] = [new Int32Array(length), new Int32Array(length), new Float64Array(length)];
    source.set(this.#source);
    target.set(this.#target);
    weight.set(this.#weight);
    [this.#source, this.#target, this.#weight] = [source, target, weight];
  }
}
