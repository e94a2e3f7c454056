import { fitModel, type Grouping, type Registry } from "@regrain/core";
import { Verdict } from "../check.js";
import { expectClose, expectThat, isClose, TOLERANCE } from "../expect.js";
import { pairSum, tabulate } from "../pair-table.js";
import type { Trial } from "../trials.js";
import { mergePairs } from "./closure.js";
import { type Fitted, fitTrial } from "./fitted.js";

/** Tries each thing that a user may know, since a model can choose its target by that. */
export function checkCalibration(registry: Registry, fitted: Fitted, trial: Trial): void {
  const { spec, given } = fitted.model;
  const { links, partition, coarseLinks, coarseFlows, ...further } = trial.known;
  const tried = new Set([Object.keys(given).join()]);
  for (const counts of [{ links }, { partition, coarseLinks }, { partition, coarseLinks, coarseFlows }]) {
    const known = { ...further, ...counts };
    const other = fitModel(registry, spec, trial.network, known);
    if (other._tag === "Left" && other.left.code === "missing-input") continue;
    if (other._tag === "Right" && tried.has(Object.keys(other.right.given).join())) continue;
    const refitted = fitTrial(registry, spec, trial, known);
    tried.add(Object.keys(refitted.model.given).join());
    checkTarget(refitted);
  }
  checkTarget(fitted);
}

function checkTarget(fitted: Fitted): void {
  const { links, partition, coarseLinks, coarseFlows } = fitted.model.given;
  const { linkRange } = fitted.model.fit;
  const expected = pairSum(fitted.table, fitted.table.probability);
  if (linkRange) {
    const nearest = Math.min(Math.max(expected, linkRange[0]), linkRange[1]);
    const problem = `the sum of all p is ${expected}, outside its linkRange of ${linkRange.join(" to ")}.`;
    expectThat(isClose(expected, nearest, TOLERANCE.target, 0), problem);
  }
  if (links !== undefined) {
    expectClose("the sum of all p", expected, links, TOLERANCE.target);
    return;
  }
  // A model that states a range estimates the count, and has no other target.
  if (linkRange) return;
  const target = coarseLinks ?? coarseFlows?.weight.length;
  const coarse = fitted.coarseEnsemble();
  if (target !== undefined && coarse) {
    const table = tabulate(coarse);
    expectClose("the sum of all p between groups", pairSum(table, table.probability), target, TOLERANCE.target);
  } else if (!(target && partition && isClose(linkedGroups(fitted, partition), target, TOLERANCE.target, 0))) {
    throw new Verdict(
      "blocked",
      "it takes no fine link count and has no coarseEnsemble(), so its target is unknown. " +
        "Add one, or give a linkRange if it estimates the count, or waive this check if the model matches no link count.",
    );
  }
}

/** The expected number of linked pairs of groups, if pairs are independent. */
function linkedGroups({ table }: Fitted, partition: Grouping): number {
  const merged = mergePairs(table, partition);
  return pairSum(merged, merged.probability);
}
