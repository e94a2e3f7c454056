import type { Draw, Resolved } from "@regrain/core";
import { accepted, type Checks, type Context, onEach, Verdict } from "../check.js";
import { inputsKept } from "../expect.js";
import { checkMoments } from "../sampling/moments.js";
import { checkSeedRepeats, checkValidSamples } from "../sampling/samples.js";
import { makeTrials, type Trial } from "../trials.js";
import { checkCalibration } from "./calibration.js";
import { checkClosure } from "./closure.js";
import { type Fitted, fitTrial } from "./fitted.js";
import { checkPairs } from "./pairs.js";
import { checkSavedFit, checkUnits, expectSameLaw } from "./refits.js";
import { checkSums } from "./sums.js";
import { checkTopPairs } from "./top-pairs.js";

export function modelChecks({ spec, contribution }: Resolved<"model">, context: Context): Checks {
  const { registry, seed } = context;
  const trials = makeTrials(context);
  const fits = new Map<Trial, Fitted>();
  const onFits = (check: (fitted: Fitted, trial: Trial) => void) => (): void =>
    onEach(trials, (trial) => {
      const fitted = fits.get(trial) ?? fitTrial(registry, spec, trial);
      fits.set(trial, fitted);
      check(fitted, trial);
    });
  const drawOf = (fitted: Fitted): Draw => accepted(fitted.sampler(), "Name a sampler that suits the model.");
  const unclaimed = (): never => {
    throw new Verdict("unclaimed", "It does not set closedUnderAggregation.");
  };
  return {
    pairs: onFits(checkPairs),
    sums: onFits(checkSums),
    "top-pairs": onFits(checkTopPairs),
    "valid-samples": onFits((fitted) => checkValidSamples(drawOf(fitted), fitted.table, seed)),
    moments: onFits((fitted) => checkMoments(drawOf(fitted), fitted.table, seed)),
    calibration: onFits((fitted, trial) => checkCalibration(registry, fitted, trial)),
    closure: contribution.closedUnderAggregation
      ? onFits((fitted, trial) => checkClosure(registry, fitted, trial))
      : unclaimed,
    units: onFits((fitted, trial) => checkUnits(registry, fitted, trial)),
    "saved-fit": onFits((fitted, trial) => checkSavedFit(registry, fitted, trial)),
    repeats: onFits((fitted, trial) => {
      const again = fitTrial(registry, spec, trial);
      expectSameLaw("in a second fit", again.table, fitted.table, 0);
      checkSeedRepeats(() => drawOf(again), seed);
    }),
    "inputs-kept": inputsKept(trials, onFits(drawOf)),
  };
}
