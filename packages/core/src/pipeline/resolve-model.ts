import type { Layer } from "../data/layer.js";
import { layerOf } from "../data/network.js";
import { shareGeometry } from "../ensemble/geometry.js";
import { ALL_NEEDS, type Given, type Knowledge, type Need } from "../extension/model.js";
import { independentSampler, secantCalibrator } from "../modelling/defaults.js";
import { blame, culprit } from "../registry/blame.js";
import type { Registry, Resolved } from "../registry/registry.js";
import { parseSpec } from "../registry/spec.js";
import { RegrainError, unwrap } from "../result.js";

const HOW_TO_GIVE: Readonly<Record<Need, string>> = {
  partition: "each node's group (a group column, with --coarse)",
  coarseLinks: "the number of links between groups (--coarse or --coarse-links)",
  coarseFlows: "the table of flows between groups (--coarse)",
  links: "the number of fine links (--links)",
  places: "where the nodes lie (lat and lon in the node table, or --distances)",
  columns: "columns of the node table (--nodes)",
  unknownCells: "a coarse table with withheld cells",
  knownPairs: "known flows or links (--known)",
  degrees: "some nodes' degrees (a degree column, or degree_out and degree_in)",
  purchases: "what nodes buy from each group (--purchases)",
  sales: "what nodes sell to each group (--sales)",
};

export interface ResolvedModel {
  readonly model: Resolved<"model">;
  readonly calibrator: Resolved<"calibrator">;
  readonly sampler: Resolved<"sampler">;
}

export function resolveModel(registry: Registry, spec: string): ResolvedModel {
  const model = unwrap(registry.resolve("model", spec));
  const { values } = parseSpec(spec);
  const { calibrator = secantCalibrator.name, sampler = independentSampler.name } = model.contribution;
  return {
    model,
    calibrator: unwrap(registry.resolve("calibrator", values.get("calibrator") ?? calibrator)),
    sampler: unwrap(registry.resolve("sampler", values.get("sampler") ?? sampler)),
  };
}

/** What the model cannot do without. */
export function demandsOf(model: Resolved<"model">, available: readonly Need[]): Need[] {
  const { contribution, options } = model;
  const also = blame(culprit(model), () => contribution.alsoNeeds?.(options, available) ?? []);
  const columns = blame(culprit(model), () => Object.keys(contribution.columns?.(options) ?? {}));
  return [...contribution.needs, ...also, ...(columns.length > 0 ? (["columns"] as const) : [])];
}

/** All that the model is handed, if the user has what is `available`. */
export function needsOf(model: Resolved<"model">, available: readonly Need[] = ALL_NEEDS): Need[] {
  const demanded = demandsOf(model, available);
  const used = blame(culprit(model), () => model.contribution.uses?.(model.options) ?? []);
  return ALL_NEEDS.filter((need) => demanded.includes(need) || (used.includes(need) && available.includes(need)));
}

export function availableIn(known: Partial<Knowledge>): Need[] {
  return ALL_NEEDS.filter((need) => known[need] !== undefined);
}

/** Copies out what the model asked for and nothing else, so that not even a cast reaches the fine network. */
export function givenTo(model: Resolved<"model">, layer: Layer, known: Partial<Knowledge>): Given {
  const needs = needsOf(model, availableIn(known));
  const missing = needs.filter((need) => known[need] === undefined).map((need) => HOW_TO_GIVE[need]);
  if (missing.length > 0) {
    throw new RegrainError("missing-input", `The model "${model.spec}" needs ${missing.join(" and ")}.`);
  }
  const { partition, coarseFlows: flows } = known;
  const bare: Partial<Knowledge> = {
    ...known,
    partition: partition && { groups: partition.groups, groupOf: partition.groupOf },
    coarseFlows: flows && { source: flows.source, target: flows.target, weight: flows.weight },
  };
  return { layer: shareGeometry(layerOf(layer)), ...Object.fromEntries(needs.map((need) => [need, bare[need]])) };
}
