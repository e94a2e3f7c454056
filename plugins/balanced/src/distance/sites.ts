import { distanceBetween, type Grouping, type Places } from "@regrain/core";
import { take } from "../vectors.js";
import { clusterPlaces } from "./cluster.js";
import { fallOff, toLogs } from "./in-bulk.js";

/** The places between which distance is measured. Without distance, all nodes share one. */
export interface Sites {
  readonly count: number;
  readonly siteOf: Int32Array;
  /** d₀, the median distance from a node to the nearest other site, in km. */
  readonly offset: number;
  /** (1 + d/d₀)^−decay for each pair of sites, row by row. */
  kernel(decay: number): Float64Array;
}

export function oneSite(nodes: number): Sites {
  return { count: 1, siteOf: new Int32Array(nodes), offset: 0, kernel: () => Float64Array.of(1) };
}

/** For each node, the node that stands for its site. A distance table has every pair already, so it is not clustered. */
export function heartsOf(places: Places, grouping: Grouping): Int32Array {
  return "km" in places ? grouping.groupOf.map((_, node) => node) : clusterPlaces([places.lat, places.lon], grouping);
}

export function sitesOf(places: Places, heartOf: Int32Array): Sites {
  const km = distanceBetween(places);
  const hearts = Int32Array.from(new Set(heartOf));
  const { length: count } = hearts;
  const numberOf = new Map(Array.from(hearts, (heart, site) => [heart, site]));
  const siteOf = heartOf.map((heart) => numberOf.get(heart) as number);
  const [members, squares] = [new Float64Array(count), new Float64Array(count)];
  for (let node = 0; node < siteOf.length; node++) {
    members[siteOf[node]]++;
    squares[siteOf[node]] += km(node, heartOf[node]) ** 2;
  }

  const spreads = squares.map((sum, site) => sum / members[site]);
  const { distances, nearest } = distancesOf(hearts, spreads, km);
  const sorted = take(nearest, siteOf).sort();
  const offset = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  if (offset === Infinity) return oneSite(siteOf.length);

  toLogs(distances, offset);
  return { count, siteOf, offset, kernel: (decay) => kernelOf(distances, count, decay) };
}

/** Two sites are as far apart as their members are in the mean square, which also gives a site a distance to itself. */
function distancesOf(
  hearts: Int32Array,
  spreads: Float64Array,
  km: (a: number, b: number) => number,
): { distances: Float64Array; nearest: Float64Array } {
  const { length: count } = hearts;
  const distances = new Float64Array((count * (count + 1)) / 2);
  const nearest = new Float64Array(count).fill(Infinity);
  for (let a = 0, at = 0; a < count; a++) {
    const heart = hearts[a];
    const spread = spreads[a];
    let least = Infinity;
    for (let b = 0; b <= a; b++, at++) {
      const between = km(heart, hearts[b]);
      distances[at] = spread + spreads[b] > 0 ? Math.sqrt(between ** 2 + spread + spreads[b]) : between;
      if (between > 0 && between < least) least = between;
      if (between > 0 && between < nearest[b]) nearest[b] = between;
    }
    nearest[a] = least;
  }
  return { distances, nearest };
}

/** The mirror image is written for so many rows at a time, which fit in the cache. */
const TILE = 32;

function kernelOf(logs: Float64Array, count: number, decay: number): Float64Array {
  const values = new Float64Array(count * count);
  if (decay === 0) return values.fill(1);
  for (let top = 0; top < count; top += TILE) {
    const bottom = Math.min(count, top + TILE);
    for (let a = top; a < bottom; a++) {
      const row = values.subarray(a * count, a * count + a + 1);
      row.set(logs.subarray((a * (a + 1)) / 2, ((a + 1) * (a + 2)) / 2));
      fallOff(row, decay);
    }
    mirror(values, count, top, bottom);
  }
  return values;
}

function mirror(values: Float64Array, count: number, top: number, bottom: number): void {
  for (let b = 0; b < bottom; b++) {
    for (let a = Math.max(top, b + 1); a < bottom; a++) values[b * count + a] = values[a * count + b];
  }
}
