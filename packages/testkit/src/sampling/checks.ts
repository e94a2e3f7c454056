import { type Draw, type Resolved, type SamplerInput, unwrap } from "@regrain/core";
import { accepted, type Checks, type Context, onEach } from "../check.js";
import { inputsKept } from "../expect.js";
import { fitTrial } from "../model/fitted.js";
import { modelTrials } from "../model/model-trials.js";
import { tabulate } from "../pair-table.js";
import { referenceModel } from "../reference-ensemble.js";
import { makeTrials, type Trial } from "../trials.js";
import type { StatedLaw } from "./law.js";
import { checkMoments } from "./moments.js";
import { checkSeedRepeats, checkValidSamples } from "./samples.js";
import { checkVariances } from "./variances.js";

export function samplerChecks({ contribution, options }: Resolved<"sampler">, context: Context): Checks {
  const { registry, seed, models } = context;
  const trials = makeTrials(context);
  const suits = (input: SamplerInput): boolean => contribution.prepare(input, options)?._tag !== "Left";

  // A sampler that is made for certain models refuses the reference, and gets the first model that it takes.
  const inputFor = (trial: Trial): { input: SamplerInput; keepsTotals: boolean } => {
    const { fit, ensemble } = referenceModel(trial.network);
    let [input, keepsTotals]: [SamplerInput, boolean] = [{ fit, ensemble, given: { layer: ensemble.layer } }, false];
    for (const spec of models) {
      if (suits(input)) break;
      const model = unwrap(registry.resolve("model", spec));
      const fitted = fitTrial(registry, spec, modelTrials(model, context)[trials.indexOf(trial)]);
      input = { ...fitted.model, ensemble: fitted.ensemble };
      keepsTotals = Boolean(model.contribution.keepsTotals);
    }
    return { input, keepsTotals };
  };
  const onDraws = (check: (prepare: () => Draw, law: StatedLaw) => void) => (): void =>
    onEach(trials, (trial) => {
      const { input, keepsTotals } = inputFor(trial);
      const cure = "List a model that it suits in the option `models`.";
      const law = { ...input, keepsTotals, table: tabulate(input.ensemble) };
      check(() => accepted(contribution.prepare(input, options), cure), law);
    });
  return {
    "valid-samples": onDraws((prepare, { table }) => checkValidSamples(prepare(), table, seed)),
    moments: onDraws((prepare, law) => checkMoments(prepare(), law, seed)),
    variances: onDraws((prepare, law) => checkVariances(prepare(), law, seed)),
    repeats: onDraws((prepare, { table }) => checkSeedRepeats(prepare, table, seed)),
    "inputs-kept": inputsKept(
      trials,
      onDraws((prepare) => prepare()),
    ),
  };
}
