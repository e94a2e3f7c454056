import type { FitSummary } from "@regrain/core";
import { amount, expected, NONE, span } from "../format.js";
import { holds, openRange, rangeText } from "./link-count.js";
import type { Label } from "./table.js";

export const EXPECTED_LINKS: Label<FitSummary> = {
  header: "Expected links",
  text: ({ expectedLinks }) => expected(expectedLinks),
};

/** `links` is the true count, where there is a truth. */
type Fit = FitSummary & { readonly links?: number };

const UNCERTAINTY: Label<Fit>[] = [
  { header: "90% range", text: (fit) => rangeText(openRange(fit)) },
  {
    header: "Holds the truth",
    text(fit): string {
      const range = openRange(fit);
      if (!range || fit.links === undefined) return NONE;
      return holds(range, fit.links) ? "yes" : "no";
    },
  },
  { header: "Noise of the fit, 95%", text: ({ interval }) => span(interval?.expectedLinks, expected) },
];

/** What the fits say of the link count beyond its estimate, without the columns that would be empty. */
export function intervalColumns(fits: readonly Fit[]): Label<Fit>[] {
  return UNCERTAINTY.filter(({ text }) => fits.some((fit) => text(fit) !== NONE));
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
      return [
        value,
        { header: `${name}, 95% noise`, text: ({ interval }) => span(interval?.parameters[name], amount) },
      ];
    }),
    ...names(({ settings }) => settings).map(
      (name): Label<FitSummary> => ({ header: name, text: ({ settings }) => settings[name] ?? NONE }),
    ),
  ];
}
