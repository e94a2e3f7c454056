import { exactSum } from "@regrain/numerics";
import { mergeLinks } from "../data/merge-links.js";
import { type Network, nodeTotals } from "../data/network.js";
import type { Links } from "../data/tables.js";

/**
 * The network that an analysis sees. An undirected link runs both ways with its whole weight, so that every node
 * keeps its strength.
 */
export function directedNetwork(links: Links, size: number, directed: boolean, reverse: boolean): Network {
  const shape = { size, directed: true, selfLoops: true };
  const turned = { source: links.target, target: links.source, weight: links.weight };
  const rows = directed ? (reverse ? turned : links) : joined(links, turned);
  const sameNumbers = new Int32Array(size).map((_, node) => node);
  const { source, target, weight } = isSorted(rows) ? rows : mergeLinks(rows, sameNumbers, shape);
  const strength = nodeTotals(shape, { source, target, weight }, weight);
  return { ...shape, source, target, weight, strength, totalStrength: exactSum(strength.out) };
}

function joined(first: Links, second: Links): Links {
  const count = first.weight.length;
  const both = {
    source: new Int32Array(2 * count),
    target: new Int32Array(2 * count),
    weight: new Float64Array(2 * count),
  };
  for (const key of ["source", "target", "weight"] as const) {
    both[key].set(first[key]);
    both[key].set(second[key], count);
  }
  return both;
}

function isSorted({ source, target }: Links): boolean {
  for (let at = 1; at < source.length; at++) {
    if ((source[at] - source[at - 1] || target[at] - target[at - 1]) <= 0) return false;
  }
  return true;
}
