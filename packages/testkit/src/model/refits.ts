import { type FittedModel, fitModel, type Registry, randomStream } from "@regrain/core";
import { expectAllClose, expectThat, ROUNDING, TOLERANCE } from "../expect.js";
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

/** The saved fit is all that the law and its samples rely on: not the objects that `fit` saw, nor the last fit made. */
export function checkSavedFit(registry: Registry, fitted: Fitted, trial: Trial): void {
  const { model, table } = fitted;
  const sample = sampleOf(fitted);
  const other = rescaled(trial, 8);
  fitModel(registry, model.spec, other.network, other.known);
  const reopened = reopen(registry, throughJson(model));
  expectSameLaw("after its fit went through JSON", reopened.table, table, 0);
  expectThat(sampleOf(reopened) === sample, "after its fit went through JSON, the same seed gave another sample.");
}

export function expectSameLaw(when: string, found: PairTable, expected: PairTable, tolerance: number): void {
  const name =
    (what: string) =>
    (cell: number): string =>
      `${when}, ${what} of ${pairName(expected, cell)}`;
  expectAllClose(name("p"), found.probability, expected.probability, tolerance, tolerance && ROUNDING);
  expectAllClose(name("the flow"), found.weight, expected.weight, tolerance);
}

/** Empty if the sampler refuses, which other checks report. */
function sampleOf({ sampler }: Fitted): string {
  const [draw, links] = [sampler(), [] as number[]];
  if (draw._tag === "Right") draw.right(randomStream("saved fit"), (...link) => void links.push(...link));
  return links.join();
}

const LISTS = { Float64Array, Int32Array };

/** As model.json does it: lists become plain numbers, with null for NaN, and other keys of the fit are lost. */
function throughJson(model: FittedModel): FittedModel {
  const { parameters, settings, interval, arrays, linkRange, notes } = model.fit;
  const text = JSON.stringify(
    { ...model, fit: { parameters, settings, interval, arrays, linkRange, notes } },
    (_, part) =>
      part instanceof Float64Array || part instanceof Int32Array
        ? { $list: part.constructor.name, items: [...part] }
        : part,
  );
  const saved: FittedModel = JSON.parse(text, (_, part) =>
    part?.$list
      ? new LISTS[part.$list as keyof typeof LISTS](part.items.map((item: number | null) => item ?? Number.NaN))
      : part,
  );
  const { layer, degrees } = saved.given;
  // Both sides of an undirected layer are one array.
  for (const sides of layer.directed ? [] : [layer.strength, degrees])
    if (sides) Object.assign(sides, { in: sides.out });
  return saved;
}
