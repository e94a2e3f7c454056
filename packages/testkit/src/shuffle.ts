import type { Random } from "@regrain/core";

/** The numbers below `count` in random order. */
export function shuffled(count: number, random: Random): number[] {
  const keys = Float64Array.from({ length: count }, random);
  return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
}
