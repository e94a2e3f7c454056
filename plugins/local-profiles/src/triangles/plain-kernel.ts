import { bitCount } from "./bits.js";
import { createWorkspace, type DenseKernel, type Workspace } from "./workspace.js";

/** Finds each triangle from its last node. assembly/sweep.ts does the same sums in the same order, to the bit. */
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

function listNeighbours({ roots, stride, neighbours }: Workspace, last: number): number {
  let count = 0;
  for (let node = 0; node < last; node++) if (roots[last * stride + node] > 0) neighbours[count++] = node;
  return count;
}

/** Counts the common neighbours before `last`. That meets a triangle once for each earlier node, so twice in all. */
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

/** Meets each triangle first < middle < last once. */
function weighTriangles(space: Workspace, last: number, count: number): void {
  const { roots, stride, neighbours, paths, intensity } = space;
  const own = last * stride;
  for (let at = 0; at < count; at++) {
    const middle = neighbours[at];
    const row = middle * stride;
    const toMiddle = roots[own + middle];
    let even = 0;
    let odd = 0;
    for (let first = 0; first < middle; first += 2) {
      const toEven = roots[row + first];
      const toOdd = roots[row + first + 1];
      even += roots[own + first] * toEven;
      odd += roots[own + first + 1] * toOdd;
      paths[first] += toMiddle * toEven;
      paths[first + 1] += toMiddle * toOdd;
    }
    intensity[middle] += toMiddle * (even + odd);
    intensity[last] += toMiddle * (even + odd);
  }
  for (let first = 0; first < last; first++) {
    intensity[first] += roots[own + first] * paths[first];
    paths[first] = 0;
  }
}
