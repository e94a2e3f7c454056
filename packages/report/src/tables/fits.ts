import type { FitSummary } from "@regrain/core";
import { expected, NONE, span } from "../format.js";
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
