import type { Links } from "@regrain/core";

/** Counts per node, without loops and whichever way the links point. */
export interface Tally {
  readonly degree: Float64Array;
  /** The neighbours that are linked in both directions. */
  readonly mutual: Float64Array;
  /** Each choice of three links is a triangle, so three mutual pairs make eight. */
  readonly triangles: Float64Array;
  /** The sum over those triangles of the geometric mean of their weights. */
  readonly intensity: Float64Array;
}

/** Keeps its buffers, and the tally that it returns, from one call to the next. */
export type TriangleCounter = (links: Links) => Tally;

export function emptyTally(size: number): Tally {
  const zeros = (): Float64Array => new Float64Array(size);
  return { degree: zeros(), mutual: zeros(), triangles: zeros(), intensity: zeros() };
}
