import type { FitSummary } from "@regrain/core";
import { amount, listed, NONE, span } from "../format.js";
import { distinct, groupsOf } from "../lists.js";
import { type Label, type Table, tabulate } from "./table.js";

type Fit = FitSummary & { readonly model: string };
type Meanings = Readonly<Record<string, string>>;

const MARKS = "How sampled flows are drawn: geometric in whole numbers, or exponential in any amount.";
const DECAY = "How fast flows fall with distance: twice as far divides a flow by 2 to this power.";

const WMSM: Meanings = {
  delta:
    "δ, the density: the expected number of deals between two nodes is δ times the product of their strengths. Any deal makes a link.",
  rho: "ρ, the deals per unit of flow, so that one deal carries 1/ρ on average.",
  marks: MARKS,
};

/** By model, since a plugin may use the same name for something else. */
const MEANINGS: Readonly<Record<string, Meanings>> = {
  balanced: {
    decay: DECAY,
    offsetKm:
      "Added to each distance, so that near nodes do not get all the flow. It is the median way to the nearest other place.",
    slope: "How sharply the odds of a link rise with its expected flow. At 1, twice the flow has twice the odds.",
    level: "Scales the odds of all links, so that they add up to the link count. It means nothing by itself.",
    overlap:
      "1, unless the given link count is too low for each node and each cell of the table to pick a link of its own.",
    scatter: "How widely a sampled flow scatters around its mean, before the totals are restored.",
    links: "The expected number of links.",
  },
  wmsm: WMSM,
  "wmsm-links": WMSM,
  "wmsm-flows": WMSM,
  "wmsm-dispersed": {
    nu: "ν, the deals per unit of flow between two groups, beyond the first. Any deal makes a link.",
    kappa: "κ, the scale of the link curve: a link becomes likely at an expected flow of about 1/κ.",
    dispersion: "How far the table strays from what the strengths predict: from 0, as the wMSM expects, to 1.",
  },
  cremb: { z: "The density: the odds of a link are z times the product of the two strengths.", marks: MARKS },
  stripe: {
    z: "The density: the odds of a link are z times the source's sales times the target's purchases from its group.",
  },
  gravity: {
    decay: DECAY,
    rate: "How fast flows fall with distance: as exp(−rate × km).",
  },
};

const namesIn = (records: readonly object[]): string[] => [...new Set(records.flatMap(Object.keys))];

/** A table for each model that has parameters or settings, with a row per fit. */
export function parameterTables<T extends Fit>(fits: readonly T[], labels: readonly Label<T>[], suffix = ""): Table[] {
  const models = groupsOf(fits, ({ model }) => model);
  return models.flatMap((own) => {
    const columns = parameterColumns(own);
    const title = `Parameters${models.length > 1 ? ` of ${own[0].model}` : ""}${suffix}`;
    return columns.length > 0 ? tabulate<T>({ title }, own, labels, columns) : [];
  });
}

function parameterColumns(fits: readonly FitSummary[]): Label<FitSummary>[] {
  const ranged = namesIn(fits.map(({ interval }) => interval?.parameters ?? {}));
  return [
    ...namesIn(fits.map(({ parameters }) => parameters)).flatMap((name): Label<FitSummary>[] => {
      const value: Label<FitSummary> = { header: name, text: ({ parameters }) => amount(parameters[name]) };
      if (!ranged.includes(name)) return [value];
      return [
        value,
        { header: `${name}, 95% noise`, text: ({ interval }) => span(interval?.parameters[name], amount) },
      ];
    }),
    ...namesIn(fits.map(({ settings }) => settings)).map(
      (name): Label<FitSummary> => ({ header: name, text: ({ settings }) => settings[name] ?? NONE }),
    ),
  ];
}

/** What the parameters and settings of the built-in models mean. */
export function parameterGlossary(fits: readonly Fit[]): Table[] {
  const entries = groupsOf(fits, ({ model }) => model).flatMap((own) => {
    const [model] = own[0].model.split(":");
    const names = namesIn(own.flatMap(({ parameters, settings }) => [parameters, settings]));
    return Object.entries(MEANINGS[model] ?? {})
      .filter(([name]) => names.includes(name))
      .map(([name, meaning]) => ({ model, name, meaning }));
  });
  if (entries.length === 0) return [];
  const rows = groupsOf(entries, ({ name, meaning }) => [name, meaning]);
  const isComparison = distinct(fits, ({ model }) => model).length > 1;
  const columns: Label<typeof entries>[] = [
    { header: "Model", text: (users) => listed(distinct(users, ({ model }) => model)) },
    { header: "Parameter", text: ([{ name }]) => name },
    { header: "Meaning", text: ([{ meaning }]) => meaning },
  ];
  return [tabulate({ title: "What the parameters mean" }, rows, columns.slice(isComparison ? 0 : 1), [])];
}
