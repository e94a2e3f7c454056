import { type Layer, type Links, type Profiles, pairCount } from "@regrain/core";
import { denseCounter } from "./triangles/dense.js";
import { sparseCounter } from "./triangles/sparse.js";
import type { TriangleCounter } from "./triangles/tally.js";

/** The matrix pays from this share of linked pairs, and is kept to 32 MB. */
const DENSE = { density: 0.12, nodes: 2048 };

/**
 * Binary and weighted clustering, without loops: Onnela, Saramäki, Kertész and Kaski (2005), and for directed networks
 * the total clustering of Fagiolo (2007). Weights are shares of W*. Every call returns the same two arrays.
 */
export function clustering(layer: Layer): (links: Links) => Profiles {
  const { size, totalStrength } = layer;
  const denseFrom = size <= DENSE.nodes ? DENSE.density * pairCount(layer) : Infinity;
  const c = new Float64Array(size);
  const cw = new Float64Array(size);
  let dense: TriangleCounter | undefined;
  let sparse: TriangleCounter | undefined;

  function counterFor(links: number): TriangleCounter {
    if (links > denseFrom) {
      dense ??= denseCounter(layer);
      return dense;
    }
    sparse ??= sparseCounter(layer);
    return sparse;
  }

  return (links) => {
    const { degree, mutual, triangles, intensity } = counterFor(links.source.length)(links);
    for (let node = 0; node < size; node++) {
      // Two links to different neighbours can be closed by one link, or if directed by two.
      const wedges = (degree[node] * (degree[node] - 1)) / 2 - mutual[node];
      const possible = layer.directed ? 2 * wedges : wedges;
      c[node] = possible > 0 ? triangles[node] / possible : 0;
      cw[node] = possible > 0 ? intensity[node] / possible / totalStrength : 0;
    }
    return { c, cw };
  };
}
