import type { Draw, Resolved } from "@regrain/core";
import { accepted, type Checks, type Context, onEach, Verdict } from "../check.js";
import { inputsKept } from "../expect.js";
import type { StatedLaw } from "../sampling/law.js";
import { checkMoments } from "../sampling/moments.js";
import { checkSeedRepeats, checkValidSamples } from "../sampling/samples.js";
import { checkIndependentLinks, checkVariances } from "../sampling/variances.js";
import type { Trial } from "../trials.js";
import { checkCalibration } from "./calibration.js";
import { checkClosure } from "./closure.js";
import { checkDiagonal } from "./diagonal.js";
import { type Fitted, fitTrial } from "./fitted.js";
import { modelTrials } from "./model-trials.js";
import { checkPairs } from "./pairs.js";
import { checkSavedFit, checkUnits, expectSameLaw } from "./refits.js";
import { checkSums } from "./sums.js";
import { checkTopPairs } from "./top-pairs.js";
import { checkTotals } from "./totals.js";

export function modelChecks(model: Resolved<"model">, context: Context): Checks {
  const { spec, contribution } = model;
  const keepsTotals = Boolean(contribution.keepsTotals);
  const { registry, seed } = context;
  const trials = modelTrials(model, context);
  const fits = new Map<Trial, Fitted>();
  const onFits = (check: (fitted: Fitted, trial: Trial) => void) => (): void =>
    onEach(trials, (trial) => {
      const fitted = fits.get(trial) ?? fitTrial(registry, spec, trial);
      fits.set(trial, fitted);
      check(fitted, trial);
    });
  const drawOf = (fitted: Fitted): Draw => accepted(fitted.sampler(), "Name a sampler that suits the model.");
  const lawOf = ({ model, table }: Fitted): StatedLaw => ({ ...model, table, keepsTotals });
  const ifClaimed = (claim: "closedUnderAggregation" | "keepsTotals", check: () => void) => (): void => {
    if (!contribution[claim]) throw new Verdict("unclaimed", `It does not set ${claim}.`);
    check();
  };
  return {
    pairs: onFits(checkPairs),
    sums: onFits(checkSums),
    "top-pairs": onFits(checkTopPairs),
    "valid-samples": onFits((fitted) => checkValidSamples(drawOf(fitted), fitted.table, seed)),
    moments: onFits((fitted) => checkMoments(drawOf(fitted), lawOf(fitted), seed)),
    variances: onFits((fitted) => {
      checkIndependentLinks(fitted.ensemble, fitted.table, seed);
      checkVariances(drawOf(fitted), lawOf(fitted), seed);
    }),
    diagonal(): void {
      const judged: boolean[] = [];
      onFits((fitted) => judged.push(checkDiagonal(fitted)))();
      if (!judged.includes(true)) throw new Verdict("unclaimed", "It meets no total that has a diagonal to judge by.");
    },
    totals: ifClaimed(
      "keepsTotals",
      onFits((fitted) => checkTotals(fitted, drawOf(fitted), seed)),
    ),
    calibration: onFits((fitted, trial) => checkCalibration(registry, fitted, trial)),
    closure: ifClaimed(
      "closedUnderAggregation",
      onFits((fitted, trial) => checkClosure(registry, fitted, trial)),
    ),
    units: onFits((fitted, trial) => checkUnits(registry, fitted, trial)),
    "saved-fit": onFits((fitted, trial) => checkSavedFit(registry, fitted, trial)),
    repeats: onFits((fitted, trial) => {
      const again = fitTrial(registry, spec, trial);
      expectSameLaw("in a second fit", again.table, fitted.table, 0);
      checkSeedRepeats(() => drawOf(again), again.table, seed);
    }),
    "inputs-kept": inputsKept(trials, onFits(drawOf)),
  };
}
