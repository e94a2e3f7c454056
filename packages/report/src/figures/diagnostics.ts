import type { Cell, Ensemble } from "@regrain/core";
import { max } from "d3";
import { type Chart, chartSheet } from "../drawing/chart.js";
import { type Look, OBSERVED } from "../drawing/palette.js";
import { fits, fittingAxis, logAxis } from "../drawing/scales.js";
import { count, listed } from "../format.js";
import { someNodes } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { degreeChart, dots, EQUALITY, flowChart, MOST_NODE_DOTS, type Point } from "./agreement.js";
import { figure } from "./figure.js";
import type { Scene } from "./scene.js";

/** A featured cell, opened. */
export interface Subject {
  readonly cell: Cell;
  readonly ensemble: Ensemble;
  readonly look: Look;
}

const PROFILES = {
  knn: { title: "Neighbours' degree", axis: "Mean degree of the neighbours" },
  c: { title: "Clustering", axis: "Clustering coefficient" },
  snn: { title: "Neighbours' strength", axis: "Mean strength of the neighbours" },
  cw: { title: "Weighted clustering", axis: "Weighted clustering coefficient" },
};

type Profile = keyof typeof PROFILES;

/** The paper's six panels for one model, or those of them whose profiles were computed. */
export function diagnosticsFigure(name: string, scene: Scene, { cell, ensemble, look }: Subject): Figure {
  const { truth, profiles, result } = cell;
  const nodes = someNodes(scene.strength, MOST_NODE_DOTS);
  const has = (profile: string): boolean => profile in profiles && `expected_${profile}` in profiles;
  const x = logAxis(
    truth.directed ? "Strength, out plus in" : "Strength",
    nodes.map((node) => scene.strength[node]),
  );
  const hidden: string[] = [];
  const profileChart = (profile: Profile): Chart[] => {
    if (!has(profile)) return [];
    const [observed, expected] = [profile, `expected_${profile}`].map((column) =>
      nodes.map((node): Point => [scene.strength[node], profiles[column][node]]),
    );
    const { title, axis } = PROFILES[profile];
    const y = fittingAxis(
      axis,
      [...observed, ...expected].map(([, value]) => value),
    );
    if ([...observed, ...expected].some(([, value]) => value === 0 && !fits(y, value)))
      hidden.push(title.toLowerCase());
    return [{ title, x, y, marks: [dots(observed, x, y, OBSERVED), dots(expected, x, y, look.colour)] }];
  };
  const charts = [
    degreeChart(truth, ensemble, nodes, look.colour),
    ...profileChart("knn"),
    ...profileChart("c"),
    flowChart(truth, ensemble.expectedWeight, look.colour),
    ...profileChart("snn"),
    ...profileChart("cw"),
  ];
  const missing = Object.entries(PROFILES).flatMap(([profile, { title }]) => (has(profile) ? [] : title.toLowerCase()));
  const error = has("c") ? max(profiles.expected_c_se ?? []) : undefined;
  const thinned = nodes.length < truth.size && `${count(nodes.length)} of ${count(truth.size)} nodes`;
  const entries = [
    ...(charts.length > 2 ? [{ label: "Observed", colour: OBSERVED }] : []),
    { label: `Expected by ${result.model}${thinned ? ` (${thinned} drawn)` : ""}`, colour: look.colour },
    EQUALITY,
  ];
  return figure(
    name,
    `Diagnostics of ${result.model}`,
    [
      "A dot is a node, or in the flow panel a link. An expected flow allows for the chance of no link, so unlikely links lie below the dashed line.",
      charts.length > 2 && "Neighbour averages and clustering were not fitted, so they test the model.",
      error !== undefined &&
        `Expected clustering is a mean over sampled networks; its standard error is at most ${error.toPrecision(2)}.`,
      hidden.length > 0 && `The log axis of ${listed(hidden)} leaves out zeros.`,
      thinned && `Drawn are ${thinned}: an even spread, and more of the strongest.`,
      missing.length > 0 &&
        `Not computed in this run, and so not shown: ${listed(missing)}. Ask for them with --metric local-profiles and at least one sample.`,
    ],
    (title) => chartSheet(title, charts, entries),
  );
}
