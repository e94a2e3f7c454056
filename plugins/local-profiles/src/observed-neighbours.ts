import type { Network, Profiles } from "@regrain/core";

/**
 * Degree, strength and their averages over a node's neighbours, without loops (Marzi, Pijpers and Garlaschelli).
 * A directed link counts at both of its ends, so these are totals of out and in.
 */
export function observedNeighbours({ size, source, target, weight }: Network): Profiles {
  const k = new Float64Array(size);
  const s = new Float64Array(size);
  for (let link = 0; link < source.length; link++) {
    if (source[link] === target[link]) continue;
    k[source[link]]++;
    k[target[link]]++;
    s[source[link]] += weight[link];
    s[target[link]] += weight[link];
  }

  function neighbourMean(values: Float64Array): Float64Array {
    const sums = new Float64Array(size);
    for (let link = 0; link < source.length; link++) {
      if (source[link] === target[link]) continue;
      sums[source[link]] += values[target[link]];
      sums[target[link]] += values[source[link]];
    }
    return sums.map((sum, node) => sum / k[node]);
  }

  return { k, s, knn: neighbourMean(k), snn: neighbourMean(s) };
}
