import { type BenchmarkResult, type FitSummary, MISMATCH_LIMIT } from "@regrain/core";
import { count, listed, plural, score, span } from "../format.js";
import { groupsOf } from "../lists.js";
import { describeHeld, holds, pointToRange } from "./link-count.js";

export const MISMATCH_NOTE: string =
  "The gravity mismatch is the share of the coarse flow that lies elsewhere than the strengths alone predict. " +
  `Above ${MISMATCH_LIMIT}, a link count carried over from the coarse layer is probably too low. A low mismatch is no guarantee.`;

/** A model with a range of its own has allowed for the mismatch, so it says nothing about that model. */
export const heedsMismatch = ({ linkRange }: FitSummary): boolean => linkRange === undefined;

export function describeMismatch(values: readonly number[]): string {
  const stated = `The gravity mismatch is ${span(values, (value) => score(value, 2))}`;
  const high = values.filter((value) => value > MISMATCH_LIMIT).length;
  if (high === values.length) return `${stated}, above the limit of ${MISMATCH_LIMIT}.`;
  return `${stated}, ${high > 0 ? "in part above" : "within"} the limit of ${MISMATCH_LIMIT}; a low mismatch is no guarantee.`;
}

export const INTERVAL_NOTE: string =
  "A 95% interval is the noise of the fit, from the randomness of the coarse link count. It is not the error of the " +
  "link count, which is often far larger, and which only a 90% range allows for.";

/** How often the ranges and the intervals held the true link count. */
export function describeCoverage(results: readonly BenchmarkResult[]): string | undefined {
  const held = results.flatMap(({ interval, links }) => (interval ? holds(interval.expectedLinks, links) : []));
  const hits = `${count(held.filter(Boolean).length)} of ${plural(held.length, "fit")}`;
  const sentences = [
    ...groupsOf(results, ({ model }) => model).flatMap(describeHeld),
    ...(held.length > 0 ? [INTERVAL_NOTE, `The interval holds the true count in ${hits}.`] : []),
    ...pointToRange(results),
  ];
  return sentences.join(" ") || undefined;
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
  return listed(
    given.map((need) => KNOWLEDGE[need]),
    Infinity,
  );
}
