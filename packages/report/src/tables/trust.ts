import { type BenchmarkResult, type FitSummary, MISMATCH_LIMIT } from "@regrain/core";
import { count, listed, plural } from "../format.js";

export const MISMATCH_NOTE: string =
  "The gravity mismatch is the share of the coarse flow that lies elsewhere than the strengths alone predict. " +
  `Above ${MISMATCH_LIMIT}, a link count carried over from the coarse layer is probably too low. A low mismatch is no guarantee.`;

export const INTERVAL_NOTE =
  "The 95% interval reflects only the randomness of the coarse link count. It does not cover a wrong model.";

/** How often the interval held the truth, which is the test of that caveat. */
export function describeCoverage(results: readonly BenchmarkResult[]): string | undefined {
  const held = results.flatMap(({ interval, links }) =>
    interval ? links >= interval.expectedLinks[0] && links <= interval.expectedLinks[1] : [],
  );
  if (held.length === 0) return undefined;
  const hits = `${count(held.filter(Boolean).length)} of ${plural(held.length, "fit")}`;
  return `The observed link count lies within the interval of the expected one in ${hits}. ${INTERVAL_NOTE}`;
}

const KNOWLEDGE: Record<FitSummary["given"][number], string> = {
  strengths: "each node's strength",
  partition: "the groups",
  coarseLinks: "the coarse link count",
  coarseFlows: "the coarse flows",
  links: "the true fine link count",
  places: "where the nodes lie",
  columns: "further node columns",
  unknownCells: "which cells are withheld",
  knownPairs: "known pairs",
  degrees: "some nodes' degrees",
  purchases: "purchases by group",
  sales: "sales by group",
};

export function describeGiven({ given }: FitSummary): string {
  return listed(given.map((need) => KNOWLEDGE[need]));
}
