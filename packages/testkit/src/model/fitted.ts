import { type FittedModel, fitModel, type Knowledge, type OpenModel, openModel, type Registry } from "@regrain/core";
import { accepted } from "../check.js";
import { type PairTable, tabulate } from "../pair-table.js";
import type { Trial } from "../trials.js";

export interface Fitted extends OpenModel {
  readonly model: FittedModel;
  readonly table: PairTable;
}

const CURE = "If that is meant, narrow the option `conventions`.";

export function fitTrial(registry: Registry, spec: string, trial: Trial, known?: Partial<Knowledge>): Fitted {
  return reopen(registry, accepted(fitModel(registry, spec, trial.network, known ?? trial.known), CURE));
}

export function reopen(registry: Registry, model: FittedModel): Fitted {
  const open = accepted(openModel(model, registry), CURE);
  return { ...open, model, table: tabulate(open.ensemble) };
}
