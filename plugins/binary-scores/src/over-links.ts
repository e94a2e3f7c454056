import type { Network } from "@regrain/core";
import { exactSum } from "@regrain/numerics";

/** One value for each observed link. */
export function onLinks({ source, target }: Network, value: (source: number, target: number) => number): Float64Array {
  const values = new Float64Array(source.length);
  for (let link = 0; link < values.length; link++) values[link] = value(source[link], target[link]);
  return values;
}

const RUN = 256;

/** Σ term over an array. Short runs are added plainly and their sums exactly, so the error does not grow with its length. */
export function sumOf(values: Float64Array, term: (value: number, link: number) => number): number {
  const runs = new Float64Array(Math.ceil(values.length / RUN));
  for (let link = 0; link < values.length; link++) runs[(link / RUN) | 0] += term(values[link], link);
  return exactSum(runs);
}
