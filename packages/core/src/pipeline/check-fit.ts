import { isLeft } from "fp-ts/lib/Either.js";
import { decode, fit as fitCodec } from "../data/codecs.js";
import type { Fit, Given, Need } from "../extension/model.js";
import { blame, culprit, PLUGIN_FAULT, pluginFault } from "../registry/blame.js";
import type { Resolved } from "../registry/registry.js";
import { probed } from "./open-model.js";

const SAVED_KEYS = fitCodec.types.flatMap(({ props }) => Object.keys(props));

/** Refuses a fit that would not come back whole from model.json. */
export function checkFit(model: Resolved<"model">, fit: Fit, given: Given<Need>): void {
  const who = culprit(model);
  const decoded = decode(fitCodec, fit, PLUGIN_FAULT, "its fit");
  if (isLeft(decoded)) throw pluginFault(who, decoded.left.message);
  const problem = numberProblem(fit);
  if (problem) throw pluginFault(who, problem);

  const unsaved = Object.keys(fit).filter((key) => !SAVED_KEYS.includes(key));
  if (unsaved.length === 0) return;
  const refuse = (key: string): never => {
    const cure = "Put numbers in parameters, Float64Arrays in arrays, and text in settings.";
    throw pluginFault(who, `its fit has the key "${key}", which model.json does not keep. ${cure}`);
  };
  if (model.plugin.coreApi > 1) refuse(unsaved[0]);
  // Core API 1 let a fit carry other keys, which does no harm unless the ensemble reads them.
  const traps = Object.fromEntries(unsaved.map((key) => [key, { get: (): never => refuse(key) }]));
  const saved = Object.defineProperties({ ...fit }, traps);
  blame(who, () => probed(model.contribution.ensemble(saved, given, model.options)));
}

function numberProblem({ parameters, interval, arrays = {}, linkRange }: Fit): string | undefined {
  const named = [parameters, interval?.lower, interval?.upper].flatMap((set) => Object.entries(set ?? {}));
  for (const [name, value] of named) if (!Number.isFinite(value)) return `its parameter ${name} is ${value}.`;
  for (const [name, values] of Object.entries(arrays)) {
    const at = values.findIndex((value) => !Number.isFinite(value));
    if (at >= 0) return `its array ${name} has ${values[at]} at ${at}.`;
  }
  const [low, high] = linkRange ?? [0, 0];
  return low >= 0 && low <= high && high < Infinity ? undefined : `its linkRange is ${low} to ${high}.`;
}
