import type { Layer } from "../data/layer.js";
import type { Partition } from "../data/partition.js";
import type { Constraint } from "../extension/calibrator.js";
import type { Fit, Given, Knowledge, Need } from "../extension/model.js";
import { LOOSEST_TOLERANCE } from "../modelling/solver-options.js";
import { blame, culprit, pluginFault, resultOf } from "../registry/blame.js";
import type { Registry, Resolved } from "../registry/registry.js";
import { attempt, RegrainError, type Result, type Warning } from "../result.js";
import { worded } from "../wording/wording.js";
import { checkFit } from "./check-fit.js";
import type { FittedModel } from "./fitted-model.js";
import { givenTo, resolveModel } from "./resolve-model.js";

/** Beyond this, a product of two strengths or its square leaves the range of a double. */
const TOTAL_STRENGTH_RANGE = [1e-60, 1e60];

export const EMPTY_NETWORK =
  "The network is empty: no flow is positive. If all its flows are loops, keep them with --self-loops.";

/**
 * Calibrates the model that `spec` names. Of all that is `known`, it is handed only what it needs. `ids` serve messages.
 * @internal
 */
export function fitModel(
  registry: Registry,
  spec: string,
  layer: Layer,
  known: Partial<Knowledge>,
  warn: (warning: Warning) => void = () => {},
  ids?: readonly string[],
): Result<FittedModel> {
  return attempt(() => {
    checkScale(layer);
    const { model, calibrator } = resolveModel(registry, spec);
    const given = givenTo(model, layer, known);
    const who = culprit(model);
    const solve = (constraint: Constraint): Result<number> => attempt(() => solveWith(calibrator, constraint, who));
    const groupName = (group: number): string =>
      (known.partition as Partial<Partition> | undefined)?.names?.[group] ?? String(group);
    const nodeName = (node: number): string => ids?.[node] ?? String(node);
    const warnWorded = (warning: Warning): void => warn({ ...warning, message: worded(warning.message) });
    const fit = resultOf(who, () =>
      model.contribution.fit(given as Given<Need>, model.options, { solve, warn: warnWorded, groupName, nodeName }),
    );
    checkFit(model, fit, given as Given<Need>);
    return fittedModel(model, fit, given);
  });
}

export function fittedModel({ spec, plugin }: Resolved<"model">, fit: Fit, given: Given): FittedModel {
  return { spec, plugin: { name: plugin.name, version: plugin.version }, fit, given };
}

function checkScale({ totalStrength }: Layer): void {
  if (totalStrength === 0) throw new RegrainError("empty-layer", EMPTY_NETWORK);
  if (!(totalStrength > TOTAL_STRENGTH_RANGE[0] && totalStrength < TOTAL_STRENGTH_RANGE[1])) {
    const range = TOTAL_STRENGTH_RANGE.join(" and ");
    throw new RegrainError(
      "bad-weight",
      `The strengths add up to ${totalStrength}. Choose a unit that puts this between ${range}.`,
    );
  }
}

function solveWith(calibrator: Resolved<"calibrator">, constraint: Constraint, modelName: string): number {
  const value = (x: number): number => blame(modelName, () => constraint.value(x));
  const slope = (x: number): number => blame(modelName, () => constraint.slope(x));
  const who = culprit(calibrator);
  const root = resultOf(who, () => calibrator.contribution.solve({ ...constraint, value, slope }, calibrator.options));
  const reached = root > 0 ? value(root) : Number.NaN;
  if (Math.abs(reached - constraint.target) <= LOOSEST_TOLERANCE * Math.abs(constraint.target)) return root;
  throw pluginFault(who, `its solution ${root} gives ${reached}, not the target ${constraint.target}.`);
}
