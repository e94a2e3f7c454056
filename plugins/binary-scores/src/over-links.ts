import type { Network } from "@regrain/core";
import { exactSum } from "@regrain/numerics";

/** One value for each observed link. */
export function onLinks(
  { source, target, weight }: Network,
  value: (source: number, target: number) => number,
): Float64Array {
  return weight.map((_, link) => value(source[link], target[link]));
}

/** Σ term over an array, without loss of digits. */
export function sumOf(values: Float64Array, term: (value: number, link: number) => number): number {
  return exactSum(values.map(term));
}
