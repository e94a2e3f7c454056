import type { Sites } from "../distance/sites.js";
import { type Bundle, bundlesOf } from "../problem/blocks.js";
import type { Sides } from "../problem/ports.js";
import type { Problem } from "../problem/problem.js";
import { MarginSums } from "./margin-sums.js";

/** The problem laid out for summing. It depends on nothing that is fitted to the nodes. */
export interface Frame {
  readonly problem: Problem;
  readonly sites: Sites;
  readonly decay: number;
  readonly bundles: Sides<readonly Bundle[]>;
  readonly sums: MarginSums;
}

export function frameOf(problem: Problem, sites: Sites, decay: number): Frame {
  const bundles = bundlesOf(problem);
  return { problem, sites, decay, bundles, sums: new MarginSums(problem, bundles, sites) };
}
