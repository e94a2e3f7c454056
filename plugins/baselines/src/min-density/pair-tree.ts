import type { Random } from "@regrain/core";

/** Draws a pair (i, j) with a chance in proportion to xᵢ·yⱼ, while x and y change. Both take O(log N). */
export class PairTree {
  readonly #leaves: number;
  readonly #selfLoops: boolean;
  // Per branch: Σx, Σy, and Σ xᵢ·yⱼ over its pairs. Nothing is subtracted, so no size swamps another.
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #pairs: Float64Array;

  constructor(size: number, selfLoops: boolean) {
    this.#leaves = size;
    this.#selfLoops = selfLoops;
    [this.#x, this.#y, this.#pairs] = [0, 1, 2].map(() => new Float64Array(2 * size));
  }

  get total(): number {
    return this.#pairs[1];
  }

  set(node: number, ownX: number, ownY: number): void {
    const x = this.#x;
    const y = this.#y;
    const pairs = this.#pairs;
    let at = this.#leaves + node;
    x[at] = ownX;
    y[at] = ownY;
    pairs[at] = this.#selfLoops ? ownX * ownY : 0;
    for (at >>= 1; at > 0; at >>= 1) {
      const left = 2 * at;
      x[at] = x[left] + x[left + 1];
      y[at] = y[left] + y[left + 1];
      pairs[at] = pairs[left] + pairs[left + 1] + x[left] * y[left + 1] + x[left + 1] * y[left];
    }
  }

  draw(random: Random): [i: number, j: number] {
    const [x, y, pairs] = [this.#x, this.#y, this.#pairs];
    let at = 1;
    while (at < this.#leaves) {
      const left = 2 * at;
      const within = pairs[left] + pairs[left + 1];
      const forth = x[left] * y[left + 1];
      const back = x[left + 1] * y[left];
      if (favours(random, forth + back, within)) {
        const from = favours(random, forth, back) ? left : left + 1;
        return [this.#leafBy(x, from, random), this.#leafBy(y, from ^ 1, random)];
      }
      at = favours(random, pairs[left], pairs[left + 1]) ? left : left + 1;
    }
    return [at - this.#leaves, at - this.#leaves];
  }

  #leafBy(sums: Float64Array, branch: number, random: Random): number {
    let at = branch;
    while (at < this.#leaves) at = favours(random, sums[2 * at], sums[2 * at + 1]) ? 2 * at : 2 * at + 1;
    return at - this.#leaves;
  }
}

/** True with the odds `first` to `second`. */
export function favours(random: Random, first: number, second: number): boolean {
  return second === 0 || (first > 0 && random() * (first + second) < first);
}
