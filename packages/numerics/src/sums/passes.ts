import { addMoments, interpolate, type Passes } from "./chebyshev.js";
import { simdPasses } from "./simd-passes.js";

export const plainPasses: Passes = {
  addMoments(moments, depths, weights): void {
    for (let node = 0; node < depths.length; node++) {
      if (depths[node] >= 0) addMoments(moments, depths[node], weights ? weights[node] : 1);
    }
  },
  addInterpolated(coefficients, depths, sums): void {
    for (let node = 0; node < depths.length; node++) {
      if (depths[node] >= 0) sums[node] += interpolate(coefficients, depths[node]);
    }
  },
};

/** Below this many nodes, compiling and copying would cost more than they save. */
const SIMD_NODES = 2000;
let vector: Passes | undefined;

export function passesFor(nodes: number): Passes {
  if (nodes < SIMD_NODES) return plainPasses;
  vector ??= simdPasses() ?? plainPasses;
  return vector;
}
