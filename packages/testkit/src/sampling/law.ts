import type { Fit, Given } from "@regrain/core";
import type { PairTable } from "../pair-table.js";

/** What a model states of its samples. */
export interface StatedLaw {
  readonly table: PairTable;
  readonly fit: Fit;
  readonly given: Given;
  /** Its samples are balanced after they are drawn. */
  readonly keepsTotals: boolean;
}

/** The fit is so unsure of the link count that its samples may differ in density. */
export function hasOpenCount({ linkRange: [low, high] = [1, 1] }: Fit): boolean {
  return high > 1.1 * low;
}
