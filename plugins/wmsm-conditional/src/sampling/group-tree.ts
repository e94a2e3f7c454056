import type { Layer } from "@regrain/core";

export const ROOT = 1;

/**
 * A group's nodes as the leaves of a binary tree, in which branch b has the children 2b and 2b + 1. Every branch holds
 * sums of its leaves, so no mass is ever found by subtraction.
 */
export class GroupTree {
  readonly out: Float64Array;
  readonly in: Float64Array;
  /** The mass of the pairs that lie within each branch. */
  readonly inner: Float64Array;
  readonly #members: Int32Array;
  readonly #directed: boolean;

  constructor({ strength, directed, selfLoops }: Layer, members: Int32Array) {
    const size = members.length;
    this.#members = members;
    this.#directed = directed;
    this.out = sumTree(strength.out, members);
    this.in = directed ? sumTree(strength.in, members) : this.out;
    this.inner = new Float64Array(2 * size);
    const loopShare = selfLoops ? (directed ? 1 : 0.5) : 0;
    for (let leaf = size; leaf < 2 * size; leaf++) this.inner[leaf] = loopShare * this.out[leaf] * this.in[leaf];
    for (let branch = size - 1; branch >= ROOT; branch--) {
      const halves = this.inner[2 * branch] + this.inner[2 * branch + 1];
      this.inner[branch] = halves + this.forward(branch) + this.backward(branch);
    }
  }

  isLeaf(branch: number): boolean {
    return branch >= this.#members.length;
  }

  node(leaf: number): number {
    return this.#members[leaf - this.#members.length];
  }

  /** The mass of the pairs from a branch's first child to its second. */
  forward(branch: number): number {
    return this.out[2 * branch] * this.in[2 * branch + 1];
  }

  /** The same the other way round. Undirected, these are no further pairs. */
  backward(branch: number): number {
    return this.#directed ? this.out[2 * branch + 1] * this.in[2 * branch] : 0;
  }

  /** The node under `branch` on which a uniform number falls, in proportion to `sums`, which is `out` or `in`. */
  pick(sums: Float64Array, branch: number, uniform: number): number {
    const size = this.#members.length;
    let at = branch;
    for (let rest = uniform * sums[at]; at < size; ) {
      at *= 2;
      // Rounding must not carry the search into an empty branch.
      if (rest >= sums[at] && sums[at + 1] > 0) rest -= sums[at++];
    }
    return this.#members[at - size];
  }
}

function sumTree(values: Float64Array, members: Int32Array): Float64Array {
  const sums = new Float64Array(2 * members.length);
  for (let place = 0; place < members.length; place++) sums[members.length + place] = values[members[place]];
  for (let branch = members.length - 1; branch >= ROOT; branch--) {
    sums[branch] = sums[2 * branch] + sums[2 * branch + 1];
  }
  return sums;
}
