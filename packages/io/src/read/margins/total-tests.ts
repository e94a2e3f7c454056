import type { TotalName } from "../labels/total-names.js";
import type { Match } from "./total-sums.js";

// Published cells are rounded one by one, so they seldom add up exactly. A label that says "total" earns more room,
// and with cells suppressed a total may be further off still.
export const GAP = { unnamed: 0.01, named: 0.05, suppressed: 0.3 };
export const LEAST_EVIDENCE = 3;

/** Whether a line with this name comes close enough to a sum, in enough places, to be that sum. */
export function isTotal(name: TotalName, { gap, evidence }: Match): boolean {
  if (!(gap <= GAP.named)) return false;
  if (name === "exact" || name === "word") return true;
  return name ? evidence > 1 : gap <= GAP.unnamed && evidence >= LEAST_EVIDENCE;
}
