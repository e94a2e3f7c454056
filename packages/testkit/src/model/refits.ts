import { fitModel, type Given, type Links, type Registry } from "@regrain/core";
import { expectAllClose, ROUNDING, TOLERANCE } from "../expect.js";
import { type PairTable, pairName } from "../pair-table.js";
import { rescaled, type Trial } from "../trials.js";
import { type Fitted, fitTrial, reopen } from "./fitted.js";

/** Another unit of weight leaves each p as it was, and scales each flow. */
export function checkUnits(registry: Registry, { model, table }: Fitted, trial: Trial): void {
  for (const factor of [1e9, 1e-9]) {
    const other = rescaled(trial, factor);
    const fit = fitModel(registry, model.spec, other.network, other.known);
    // Whole-number weights do need a small enough unit.
    if (fit._tag === "Left" && fit.left.code === "geometric-marks") continue;
    const found = fit._tag === "Right" ? reopen(registry, fit.right) : fitTrial(registry, model.spec, other);
    const back = { ...found.table, weight: found.table.weight.map((flow) => flow / factor) };
    expectSameLaw(`with all weights times ${factor}`, back, table, TOLERANCE.refit);
  }
}

/** The saved fit is all that `ensemble` relies on: not the objects that `fit` saw, nor the last fit that was made. */
export function checkSavedFit(registry: Registry, { model, table }: Fitted, trial: Trial): void {
  const other = rescaled(trial, 8);
  fitModel(registry, model.spec, other.network, other.known);
  const { parameters, settings, interval } = JSON.parse(JSON.stringify(model.fit));
  const saved = { ...model, fit: { parameters, settings, interval }, given: copyOf(model.given) };
  expectSameLaw("after its parameters and settings went through JSON", reopen(registry, saved).table, table, 0);
}

export function expectSameLaw(when: string, found: PairTable, expected: PairTable, tolerance: number): void {
  const name =
    (what: string) =>
    (cell: number): string =>
      `${when}, ${what} of ${pairName(expected, cell)}`;
  expectAllClose(name("p"), found.probability, expected.probability, tolerance, tolerance && ROUNDING);
  expectAllClose(name("the flow"), found.weight, expected.weight, tolerance);
}

function copyOf({ layer, partition, coarseFlows, ...counts }: Given): Given {
  const out = layer.strength.out.slice();
  const copyLinks = ({ source, target, weight }: Links): Links => ({
    source: source.slice(),
    target: target.slice(),
    weight: weight.slice(),
  });
  return {
    ...counts,
    layer: { ...layer, strength: { out, in: layer.directed ? layer.strength.in.slice() : out } },
    partition: partition && { ...partition, groupOf: partition.groupOf.slice() },
    coarseFlows: coarseFlows && copyLinks(coarseFlows),
  };
}
