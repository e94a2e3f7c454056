import type { Draw, Resolved, SamplerInput } from "@regrain/core";
import { accepted, type Checks, type Context, onEach } from "../check.js";
import { inputsKept } from "../expect.js";
import { fitTrial } from "../model/fitted.js";
import { type PairTable, tabulate } from "../pair-table.js";
import { referenceModel } from "../reference-ensemble.js";
import { makeTrials, type Trial } from "../trials.js";
import { checkMoments } from "./moments.js";
import { checkSeedRepeats, checkValidSamples } from "./samples.js";

export function samplerChecks({ contribution, options }: Resolved<"sampler">, context: Context): Checks {
  const { registry, seed, models } = context;
  const trials = makeTrials(context);
  const suits = (input: SamplerInput): boolean => contribution.prepare(input, options)?._tag !== "Left";

  // A sampler that is made for certain models refuses the reference, and gets the first model that it takes.
  const inputFor = (trial: Trial): SamplerInput => {
    const { fit, ensemble } = referenceModel(trial.network);
    let input: SamplerInput = { fit, ensemble, given: { layer: ensemble.layer } };
    for (const spec of models) {
      if (suits(input)) break;
      const fitted = fitTrial(registry, spec, trial);
      input = { ...fitted.model, ensemble: fitted.ensemble };
    }
    return input;
  };
  const onDraws = (check: (prepare: () => Draw, table: PairTable) => void) => (): void =>
    onEach(trials, (trial) => {
      const input = inputFor(trial);
      const cure = "List a model that it suits in the option `models`.";
      check(() => accepted(contribution.prepare(input, options), cure), tabulate(input.ensemble));
    });
  return {
    "valid-samples": onDraws((prepare, table) => checkValidSamples(prepare(), table, seed)),
    moments: onDraws((prepare, table) => checkMoments(prepare(), table, seed)),
    repeats: onDraws((prepare) => checkSeedRepeats(prepare, seed)),
    "inputs-kept": inputsKept(
      trials,
      onDraws((prepare) => prepare()),
    ),
  };
}
