import type { Ensemble } from "../ensemble/ensemble.js";
import type { Need, Parameters } from "../extension/model.js";
import type { Registry } from "../registry/registry.js";
import { unwrap } from "../result.js";
import type { FittedModel } from "./fitted-model.js";
import { openModel } from "./open-model.js";
import { availableIn } from "./resolve-model.js";

export type Range = readonly [lower: number, upper: number];

/** What the results of both pipelines say about a fit. */
export interface FitSummary {
  /** What the model was handed. */
  readonly given: readonly ("strengths" | Need)[];
  readonly parameters: Parameters;
  readonly settings: Readonly<Record<string, string>>;
  readonly expectedLinks: number;
  /** The noise of the fit, at 95%: the randomness of the coarse link count alone. It is not the error of the count. */
  readonly interval: { readonly parameters: Readonly<Record<string, Range>>; readonly expectedLinks: Range } | null;
  /** Where the true link count lies with 90% confidence, for a model that says so. */
  readonly linkRange?: Range;
  /** What the model learnt, in sentences. */
  readonly notes?: readonly string[];
}

export function describeFit(fitted: FittedModel, ensemble: Ensemble, registry: Registry): FitSummary {
  const { parameters, settings = {}, interval, arrays, linkRange, notes } = fitted.fit;
  const linksAt = (end: Parameters): number =>
    unwrap(openModel({ ...fitted, fit: { parameters: end, settings, arrays } }, registry)).ensemble.expectedLinks();
  const range = (a: number, b: number): Range => [Math.min(a, b), Math.max(a, b)];
  return {
    given: ["strengths", ...availableIn(fitted.given)],
    parameters,
    settings,
    expectedLinks: ensemble.expectedLinks(),
    interval: interval
      ? {
          parameters: Object.fromEntries(
            Object.keys(interval.lower).map((name) => [name, range(interval.lower[name], interval.upper[name])]),
          ),
          expectedLinks: range(linksAt(interval.lower), linksAt(interval.upper)),
        }
      : null,
    ...(linkRange && { linkRange }),
    ...(notes && { notes }),
  };
}
