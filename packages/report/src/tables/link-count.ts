import type { BenchmarkResult, FitSummary, Range, ReconstructResult } from "@regrain/core";
import { count, counted, listed, plural, span } from "../format.js";

const whole = (value: number): string => count(Math.round(value));

/** The model's range for the true link count, unless that count was known. */
export function openRange({ linkRange }: FitSummary): Range | undefined {
  return linkRange && Math.round(linkRange[0]) < Math.round(linkRange[1]) ? linkRange : undefined;
}

export const rangeText = (range: Range | undefined): string => span(range, whole);

export function holds([low, high]: Range, links: number): boolean {
  return links >= Math.round(low) && links <= Math.round(high);
}

/** Where to get a range, if some fit has only its noise and none has a range. */
export function pointToRange(fits: readonly FitSummary[]): string[] {
  if (fits.some(({ linkRange }) => linkRange) || !fits.some(({ interval }) => interval)) return [];
  return ["The model balanced gives a range for the true count."];
}

/** What one model's range is, over its splits, and what follows from it. */
export function describeRange(results: readonly ReconstructResult[]): string[] {
  const ranges = results.flatMap((result) => openRange(result) ?? []);
  const [first] = results;
  const links = expectedCount(results);
  if (ranges.length === 0) {
    const source = first.given.includes("links")
      ? "The link count was given, and the model expects"
      : "The input settles the link count:";
    return [`${source} ${links}${results.length > 1 ? ", depending on the split" : ""}.`];
  }
  const lead =
    results.length > 1
      ? `The networks have ${span(ranges, whole)} links: the table gives each split's 90% range.`
      : `The network has ${rangeText(first.linkRange)} links (90% range), with ${whole(first.expectedLinks)} as the best estimate.`;
  return [lead, ...describeNarrowing(first)];
}

export function describeNarrowing({ given, nodes, coarseNodes }: ReconstructResult): string[] {
  const cures = [
    ...(given.includes("degrees") ? [] : ["the degrees of some 30 random nodes"]),
    ...(given.includes("links") ? [] : ["--mean-degree", "--links"]),
    ...(coarseNodes !== null && coarseNodes < nodes ? ["a table of smaller groups"] : []),
  ];
  return [
    ...(cures.length > 0 ? [`To narrow the range, give ${listed(cures, 6, "or")}.`] : []),
    "Samples vary their number of links across the range.",
  ];
}

/** The count of one model that has no range, over its splits. */
export function describeEstimate(results: readonly ReconstructResult[]): string[] {
  const [{ interval }] = results;
  const several = results.length > 1;
  const noise = several ? "A split's 95% interval" : `The 95% interval of ${rangeText(interval?.expectedLinks)}`;
  return [
    `It expects ${expectedCount(results)}${several ? ", depending on the split" : ""}.`,
    ...(results.some((result) => result.interval)
      ? [`${noise} is the noise of the fit, not the error of the count, which is often far larger.`]
      : []),
  ];
}

export function expectedCount(fits: readonly FitSummary[]): string {
  return counted(
    fits.map(({ expectedLinks }) => Math.round(expectedLinks)),
    "link",
  );
}

/** How often one model's range held the true count. */
export function describeHeld(cells: readonly BenchmarkResult[]): string[] {
  const ranged = cells.filter(openRange);
  if (ranged.length === 0) return [];
  const held = ranged.filter(({ linkRange, links }) => linkRange && holds(linkRange, links)).length;
  const [{ model, linkRange }] = ranged;
  return [
    ranged.length > 1
      ? `The 90% range of ${model} holds the true count in ${count(held)} of ${plural(ranged.length, "fit")}.`
      : `The 90% range of ${model}, ${rangeText(linkRange)} links, ${held ? "holds" : "misses"} the true count.`,
  ];
}
