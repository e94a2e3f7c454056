import type { FitSummary } from "@regrain/core";
import { amount, expected, NONE, span } from "../format.js";
import type { Label } from "./table.js";

export const EXPECTED_LINKS: Label<FitSummary> = {
  header: "Expected links",
  text: ({ expectedLinks }) => expected(expectedLinks),
};

/** No column if none of the fits has an interval. */
export function intervalColumns(fits: readonly FitSummary[]): Label<FitSummary>[] {
  if (!fits.some(({ interval }) => interval)) return [];
  return [{ header: "95% interval", text: ({ interval }) => span(interval?.expectedLinks, expected) }];
}

/** A column for each parameter and setting that any of the fits has, and one for each parameter's interval. */
export function parameterColumns(fits: readonly FitSummary[]): Label<FitSummary>[] {
  const names = (of: (fit: FitSummary) => object): string[] => [
    ...new Set(fits.flatMap((fit) => Object.keys(of(fit)))),
  ];
  const ranged = names(({ interval }) => interval?.parameters ?? {});
  return [
    ...names(({ parameters }) => parameters).flatMap((name): Label<FitSummary>[] => {
      const value: Label<FitSummary> = { header: name, text: ({ parameters }) => amount(parameters[name]) };
      if (!ranged.includes(name)) return [value];
      return [value, { header: `${name}, 95%`, text: ({ interval }) => span(interval?.parameters[name], amount) }];
    }),
    ...names(({ settings }) => settings).map(
      (name): Label<FitSummary> => ({ header: name, text: ({ settings }) => settings[name] ?? NONE }),
    ),
  ];
}
