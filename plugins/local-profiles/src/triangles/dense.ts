import type { Layer, Links } from "@regrain/core";
import { bitCount, later } from "./bits.js";
import { plainKernel } from "./plain-kernel.js";
import { simdKernel } from "./simd-kernel.js";
import { emptyTally, type TriangleCounter } from "./tally.js";
import type { DenseKernel, Workspace } from "./workspace.js";

/** Counts triangles on bit matrices, and weighs them on a full matrix. The order of the links cannot matter. */
export function denseCounter(
  layer: Layer,
  kernel: DenseKernel = simdKernel(layer.size) ?? plainKernel(layer.size),
): TriangleCounter {
  const { space } = kernel;
  const rankOf = rankByStrength(layer);
  const tally = emptyTally(layer.size);
  return (links) => {
    new Uint8Array(space.roots.buffer).fill(0);
    fillMatrices(space, links, rankOf);
    kernel.sweep(layer.directed);
    for (let node = 0; node < layer.size; node++) {
      const rank = rankOf[node];
      tally.mutual[node] = bitsInRow(space.mutual, rank, space.words);
      tally.degree[node] = bitsInRow(space.linked, rank, space.words) + tally.mutual[node];
      tally.triangles[node] = space.triangles[rank];
      tally.intensity[node] = space.intensity[rank];
    }
    return tally;
  };
}

// A link costs as much as the earlier of its ends' ranks, so the nodes with many links go first.
function rankByStrength({ size, strength }: Layer): Int32Array {
  const total = strength.out.map((out, node) => out + strength.in[node]);
  const order = Array.from(total, (_, node) => node).sort((a, b) => total[b] - total[a]);
  const rankOf = new Int32Array(size);
  for (let rank = 0; rank < size; rank++) rankOf[order[rank]] = rank;
  return rankOf;
}

function fillMatrices(space: Workspace, { source, target, weight }: Links, rankOf: Int32Array): void {
  const { stride, words, roots, linked, mutual } = space;
  for (let link = 0; link < source.length; link++) {
    const a = rankOf[source[link]];
    const b = rankOf[target[link]];
    if (a === b) continue;
    const row = later(a, b);
    const cell = row * stride + (a + b - row);
    const before = roots[cell];
    roots[cell] = before + Math.cbrt(weight[link]);
    const bits = before > 0 ? mutual : linked;
    bits[a * words + (b >>> 5)] |= 1 << b;
    bits[b * words + (a >>> 5)] |= 1 << a;
  }
}

function bitsInRow(bits: Int32Array, row: number, words: number): number {
  let count = 0;
  for (let word = row * words; word < (row + 1) * words; word++) count += bitCount(bits[word]);
  return count;
}
