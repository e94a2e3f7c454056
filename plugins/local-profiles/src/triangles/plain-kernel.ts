import { createWorkspace, type DenseKernel, type Workspace } from "./workspace.js";

/**
 * Finds each triangle from its last node j: for a neighbour i < j, the third corners are the dot product of rows i and
 * j up to column j. That meets the triangle once for each of its earlier nodes, and so twice for j.
 * assembly/sweep.ts does the same arithmetic in the same order, so both give the same bits.
 */
export function plainKernel(size: number): DenseKernel {
  const space = createWorkspace(size, (bytes) => new ArrayBuffer(bytes));
  return {
    space,
    sweep(directed): void {
      for (let last = 2; last < size; last++) {
        const count = listNeighbours(space, last);
        countTriangles(space, last, count, directed);
        weighTriangles(space, last, count);
      }
    },
  };
}

export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function listNeighbours({ roots, stride, neighbours }: Workspace, last: number): number {
  let count = 0;
  for (let node = 0; node < last; node++) if (roots[last * stride + node] > 0) neighbours[count++] = node;
  return count;
}

function countTriangles(space: Workspace, last: number, count: number, directed: boolean): void {
  const { words, linked, mutual, neighbours, triangles } = space;
  const lastWord = last >>> 5;
  for (let at = 0; at < count; at++) {
    const node = neighbours[at];
    let found = 0;
    for (let word = 0; word <= lastWord; word++) {
      const earlier = word < lastWord ? -1 : ~(-1 << last);
      const common = linked[last * words + word] & linked[node * words + word] & earlier;
      found += bitCount(common);
      if (!directed) continue;
      const a = mutual[last * words + word] & common;
      const b = mutual[node * words + word] & common;
      found += bitCount(a) + bitCount(b) + bitCount(a & b);
    }
    found <<= (mutual[last * words + (node >>> 5)] >>> node) & 1;
    triangles[node] += found;
    triangles[last] += found / 2;
  }
}

function weighTriangles({ roots, stride, neighbours, intensity }: Workspace, last: number, count: number): void {
  const own = last * stride;
  for (let at = 0; at < count; at++) {
    const node = neighbours[at];
    const other = node * stride;
    let even = 0;
    let odd = 0;
    // An odd `last` reads its own column too, where the diagonal is 0.
    for (let column = 0; column < last; column += 2) {
      even += roots[own + column] * roots[other + column];
      odd += roots[own + column + 1] * roots[other + column + 1];
    }
    const weighed = roots[own + node] * (even + odd);
    intensity[node] += weighed;
    intensity[last] += weighed / 2;
  }
}
