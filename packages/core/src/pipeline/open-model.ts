import { type Random, randomStream } from "@regrain/numerics";
import { checked } from "../ensemble/checked.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import { checkProbability, checkWeight } from "../ensemble/pair-law.js";
import type { Given, Need } from "../extension/model.js";
import type { Draw } from "../extension/sampler.js";
import { blame, culprit, pluginFault, resultOf } from "../registry/blame.js";
import type { Registry } from "../registry/registry.js";
import { attempt, RegrainError, type Result } from "../result.js";
import type { FittedModel, SavedModel } from "./fitted-model.js";
import { type NodeLookup, nodeLookup } from "./look-up.js";
import { givenTo, resolveModel } from "./resolve-model.js";
import { restoreModel, restoreSavedModel } from "./restore-model.js";

export const DEFAULT_SEED: number = 12345;

export interface OpenModel {
  readonly ensemble: Ensemble;
  /** The law of the coarse layer, if the model was calibrated there. */
  coarseEnsemble(): Ensemble | undefined;
  sampler(): Result<Draw>;
}

/** Rebuilds the ensemble of a fitted or saved model, also after a trip through JSON. A saved one answers by id too. */
export function openModel(saved: SavedModel, registry: Registry): Result<OpenModel & NodeLookup>;
export function openModel(fitted: FittedModel, registry: Registry): Result<OpenModel>;
export function openModel(model: FittedModel | SavedModel, registry: Registry): Result<OpenModel> {
  return attempt(() => {
    if ((model as SavedModel | undefined)?.ids === undefined) return open(restoreModel(model), registry);
    const saved = restoreSavedModel(model as SavedModel);
    const opened = open(saved, registry);
    return { ...opened, ...nodeLookup(opened.ensemble, saved.ids) };
  });
}

function open(fitted: FittedModel, registry: Registry): OpenModel {
  checkPluginLoaded(fitted, registry);
  const { model, sampler } = resolveModel(registry, fitted.spec);
  if (model.plugin.name !== fitted.plugin.name) {
    const message = `The model "${fitted.spec}" was saved by the plugin "${fitted.plugin.name}", but "${model.plugin.name}" has taken that name. Leave that plugin out.`;
    throw new RegrainError("duplicate-name", message);
  }
  const { contribution, options } = model;
  const { fit } = fitted;
  // A stored model that lacks something is refused here, and not deep inside its plugin.
  givenTo(model, fitted.given.layer, fitted.given);
  const given = fitted.given as Given<Need>;
  const who = culprit(model);
  const ensemble = blame(who, () => blaming(who, checked(probed(contribution.ensemble(fit, given, options)))));
  return {
    ensemble,
    coarseEnsemble: () =>
      blame(who, () => {
        const coarse = contribution.coarseEnsemble?.(fit, given, options);
        return coarse && checked(coarse);
      }),
    sampler: () =>
      attempt(() => {
        const samplerName = culprit(sampler);
        const draw = resultOf(
          samplerName,
          () => sampler.contribution.prepare({ ensemble, fit, given }, sampler.options),
          who,
        );
        return checkedDraw(draw, given.layer.size, samplerName, who);
      }),
  };
}

/** The stream of sample `number`, counted from 1: the same for `reconstruct` and for a saved model. */
export function sampleStream(seed: number, split: string | null, number: number): Random {
  return randomStream(seed, JSON.stringify(["sample", split]), number);
}

function checkPluginLoaded({ spec, plugin }: FittedModel, registry: Registry): void {
  if (registry.plugins.some(({ name }) => name === plugin.name)) return;
  throw new RegrainError(
    "missing-plugin",
    `The model "${spec}" comes from the plugin "${plugin.name}" ${plugin.version}, which is not loaded. Load it with --plugin.`,
  );
}

const PROBED_NODES = 8;

// Brings a faulty model to light now, while it is clear whose fault it is.
export function probed(ensemble: Ensemble): Ensemble {
  if (typeof ensemble?.neighbourSums !== "function") {
    throw new Error("ensemble() must return what kernelEnsemble, blockEnsemble or pairEnsemble gives.");
  }
  const count = Math.min(PROBED_NODES, ensemble.layer.size);
  for (let source = 0; source < count; source++) {
    for (let target = 0; target < count; target++) {
      checkProbability(ensemble.probability(source, target));
      checkWeight(ensemble.expectedWeight(source, target));
    }
  }
  ensemble.expectedLinks();
  return ensemble;
}

// Writers and reports ask for these long after the probe, and reach weights that it did not.
function blaming(who: string, ensemble: Ensemble): Ensemble {
  return {
    ...ensemble,
    expectedStrengths: () => blame(who, () => ensemble.expectedStrengths()),
    topPairs: (count) => blame(who, () => ensemble.topPairs(count)),
  };
}

function checkedDraw(draw: Draw, size: number, sampler: string, model: string): Draw {
  return (random, emit) => {
    const checkedEmit: typeof emit = (source, target, weight) => {
      if (!(source >= 0 && source < size && target >= 0 && target < size && weight > 0 && weight < Infinity)) {
        throw pluginFault(
          sampler,
          `for ${model}, it drew a link from node ${source} to ${target} with weight ${weight}.`,
        );
      }
      emit(source, target, weight);
    };
    try {
      blame(sampler, () => draw(random, checkedEmit), model);
    } catch (error) {
      // A system error, such as a full disk under the sink, is not the sampler's doing.
      const { cause } = error as Error;
      throw cause instanceof Error && "syscall" in cause ? cause : error;
    }
  };
}
