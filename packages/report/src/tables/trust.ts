import { type FitSummary, MISMATCH_LIMIT } from "@regrain/core";
import { listed } from "../format.js";

export const MISMATCH_NOTE: string =
  "The gravity mismatch is the share of the coarse flow that lies elsewhere than the strengths alone predict. " +
  `Above ${MISMATCH_LIMIT}, a link count carried over from the coarse layer is probably too low. A low mismatch is no guarantee.`;

export const INTERVAL_NOTE =
  "The 95% interval reflects only the randomness of the coarse link count. It does not cover a wrong model.";

const KNOWLEDGE: Record<FitSummary["given"][number], string> = {
  strengths: "each node's strength",
  partition: "the groups",
  coarseLinks: "the coarse link count",
  coarseFlows: "the coarse flows",
  links: "the true fine link count",
};

export function describeGiven({ given }: FitSummary): string {
  return listed(given.map((need) => KNOWLEDGE[need]));
}
