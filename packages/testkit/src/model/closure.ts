import { aggregateLayer, type Grouping, partitionByLabel, type Registry } from "@regrain/core";
import { expectClose, ROUNDING, TOLERANCE } from "../expect.js";
import { forPairs, type PairTable, pairName, tabulate } from "../pair-table.js";
import type { Trial } from "../trials.js";
import { type Fitted, reopen } from "./fitted.js";

/** The law between groups that independent pairs give: linked if any pair is, with the flows added up. */
export function mergePairs(table: PairTable, { groups, groupOf }: Grouping): PairTable {
  const [weight, logAbsence] = [0, 1].map(() => new Float64Array(groups * groups));
  forPairs(table, (cell, source, target) => {
    const [from, to] = [groupOf[source], groupOf[target]];
    const merged = table.directed || from <= to ? from * groups + to : to * groups + from;
    weight[merged] += table.weight[cell];
    logAbsence[merged] += table.logAbsence[cell];
  });
  const probability = logAbsence.map((value) => -Math.expm1(value));
  return { size: groups, directed: table.directed, selfLoops: true, probability, weight, logAbsence };
}

/** Compares on the groups of the fit, and on finer groups that the fit never saw. */
export function checkClosure(registry: Registry, fitted: Fitted, { known: { partition } }: Trial): void {
  const { model, table, ensemble } = fitted;
  // The paper's loop of a group has the mass s², which also counts pairs that the fine layer halves or lacks.
  const withLoops = table.selfLoops && ensemble.loopScale === 1;
  const compare = (coarse: PairTable, grouping: Grouping): void => {
    const merged = mergePairs(table, grouping);
    forPairs({ ...merged, selfLoops: withLoops }, (cell) => {
      const name = `between the groups ${pairName(merged, cell)}`;
      const floor = ROUNDING * table.size;
      expectClose(`p ${name}`, coarse.probability[cell], merged.probability[cell], TOLERANCE.sums, floor);
      expectClose(`the flow ${name}`, coarse.weight[cell], merged.weight[cell], TOLERANCE.sums);
    });
  };

  const finer = partitionByLabel(Array.from(partition.groupOf, (group, node) => `${group} ${node % 4}`));
  const nested = { ...partition, groupOf: Int32Array.from(finer.names, (name) => Number.parseInt(name, 10)) };
  const given = {
    ...model.given,
    layer: aggregateLayer(model.given.layer, finer),
    partition: model.given.partition && nested,
  };
  compare(reopen(registry, { ...model, given }).table, finer);
  const coarse = fitted.coarseEnsemble();
  if (coarse) compare(tabulate(coarse), partition);
}
