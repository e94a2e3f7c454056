import type { Ensemble } from "../ensemble/ensemble.js";
import { ALL_NEEDS, type Need, type Parameters } from "../extension/model.js";
import type { Registry } from "../registry/registry.js";
import { unwrap } from "../result.js";
import type { FittedModel } from "./fitted-model.js";
import { openModel } from "./open-model.js";

export type Range = readonly [lower: number, upper: number];

/** What the results of both pipelines say about a fit. */
export interface FitSummary {
  /** What the model was handed. */
  readonly given: readonly ("strengths" | Need)[];
  readonly parameters: Parameters;
  readonly settings: Readonly<Record<string, string>>;
  readonly expectedLinks: number;
  /** 95%, from the randomness of the coarse link count alone: it does not cover a wrong model. */
  readonly interval: { readonly parameters: Readonly<Record<string, Range>>; readonly expectedLinks: Range } | null;
}

export function describeFit(fitted: FittedModel, ensemble: Ensemble, registry: Registry): FitSummary {
  const { parameters, settings = {}, interval } = fitted.fit;
  const linksAt = (end: Parameters): number =>
    unwrap(openModel({ ...fitted, fit: { parameters: end, settings } }, registry)).ensemble.expectedLinks();
  const range = (a: number, b: number): Range => [Math.min(a, b), Math.max(a, b)];
  return {
    given: ["strengths", ...ALL_NEEDS.filter((need) => fitted.given[need] !== undefined)],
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
  };
}
