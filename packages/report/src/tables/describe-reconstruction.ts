import type { ReconstructResult } from "@regrain/core";
import { count, counted, isNumber, listed } from "../format.js";
import { distinct, groupsOf } from "../lists.js";
import {
  describeEstimate,
  describeNarrowing,
  describeRange,
  expectedCount,
  openRange,
  pointToRange,
  rangeText,
} from "./link-count.js";
import { describeReconciliation } from "./reconciliation.js";
import { describeGiven, describeMismatch, heedsMismatch } from "./trust.js";

type Results = readonly ReconstructResult[];

/** A few plain sentences on what was given and what was found, for one model or several. */
export function describeReconstruction(results: Results): string[] {
  if (results.length === 0) return [];
  const models = groupsOf(results, ({ model }) => model);
  return [
    ...(models.length > 1 ? severalModels(models) : oneModel(results)),
    ...pointToRange(results),
    ...describeReconciliation(results),
    ...mismatch(results.filter(heedsMismatch)),
  ];
}

function oneModel(results: Results): string[] {
  const [first] = results;
  const done = `The model ${first.model} reconstructed ${networks(results)} from ${describeGiven(first)}.`;
  return first.linkRange
    ? [...describeRange(results), ...notes(results), done]
    : [done, ...describeEstimate(results), ...notes(results)];
}

function severalModels(models: readonly Results[]): string[] {
  const counts = models.map((own) => {
    const range = own.length === 1 && openRange(own[0]);
    return `${own[0].model} expects ${expectedCount(own)}${range ? ` (90% range: ${rangeText(range)})` : ""}`;
  });
  const ranged = models.flat().find(openRange);
  const noisy = models.flat().some(({ interval }) => interval);
  return [
    `${count(models.length)} models reconstructed ${networks(models[0])}: ${listed(counts, Infinity)}.`,
    ...(ranged ? describeNarrowing(ranged) : []),
    ...models.flatMap((own) =>
      notes(own).map((note) => (note.includes(own[0].model) ? note : `From ${own[0].model}: ${note}`)),
    ),
    ...(noisy ? ["A 95% interval is the noise of the fit, not the error of the count."] : []),
  ];
}

/** `3 networks of 20 to 24 nodes in 5 groups` */
function networks(results: Results): string {
  const groups = results.map(({ coarseNodes }) => coarseNodes).filter(isNumber);
  const nodes = results.map(({ nodes }) => nodes);
  const size = `${counted(nodes, "node")}${groups.length > 0 ? ` in ${counted(groups, "group")}` : ""}`;
  return `${results.length > 1 ? `${count(results.length)} networks` : "a network"} of ${size}`;
}

/** Where the splits differ, those of the last, which the report draws. */
function notes(results: Results): readonly string[] {
  const { split, notes = [] } = results[results.length - 1];
  const shared = distinct(results, (result) => result.notes?.join()).length === 1;
  return shared ? notes : notes.map((note) => `Split ${split}: ${note}`);
}

function mismatch(results: Results): string[] {
  if (results.length === 0) return [];
  const values = results.map(({ gravityMismatch }) => gravityMismatch).filter(isNumber);
  return [
    values.length > 0 ? describeMismatch(values) : "Without the coarse flows, the gravity mismatch cannot be checked.",
  ];
}
