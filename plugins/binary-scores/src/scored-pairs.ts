import { type MetricInput, type Pairs, pairCount } from "@regrain/core";

type Subject = Pick<MetricInput, "truth" | "leftOut">;

/** How many pairs are scored: those that can hold a link, but for the ones that the model was told. */
export function scoredPairs({ truth, leftOut }: Subject): number {
  return pairCount(truth) - (leftOut?.source.length ?? 0);
}

/** Tells whether a pair is among `pairs`; if undirected, in either order. */
export function among(
  pairs: Pairs | undefined,
  { size, directed }: Subject["truth"],
): (a: number, b: number) => boolean {
  if (!pairs) return () => false;
  const keyOf = (a: number, b: number): number => (directed || a <= b ? a * size + b : b * size + a);
  const keys = new Set(Array.from(pairs.source, (source, at) => keyOf(source, pairs.target[at])));
  return (a, b) => keys.has(keyOf(a, b));
}
