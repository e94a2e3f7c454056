import type { ScaleOptions } from "@observablehq/plot";
import type { Cell, Ensemble } from "@regrain/core";
import { max } from "d3";
import { type Chart, chartSheet } from "../drawing/chart.js";
import { type Look, OBSERVED } from "../drawing/palette.js";
import { fits, fittingAxis, logAxis } from "../drawing/scales.js";
import { count, listed } from "../format.js";
import { someNodes } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import {
  agreementChart,
  degreePoints,
  describeThinning,
  dots,
  EQUALITY,
  flowPoints,
  MOST_NODE_DOTS,
  type Point,
} from "./agreement.js";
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

/** One model's points. A profile that was not computed has none. */
interface Clouds {
  readonly degrees: Point[];
  readonly flows: Point[];
  profile(name: Profile): { observed: Point[]; expected: Point[] } | undefined;
}

type Axes = Record<Profile | "strength" | "degree" | "flow", ScaleOptions>;

/** For each model the paper's six panels, or those whose profiles were computed. All models get the same axes. */
export function diagnosticsFigures(scene: Scene, subjects: readonly Subject[]): Figure[] {
  const nodes = someNodes(scene.strength, MOST_NODE_DOTS);
  const all = subjects.map((subject) => cloudsOf(scene, nodes, subject));
  const profileAxis = (name: Profile): ScaleOptions => {
    const points = all.flatMap(({ profile }) => Object.values(profile(name) ?? {}).flat());
    return fittingAxis(
      PROFILES[name].axis,
      points.map(([, value]) => value),
    );
  };
  const axes: Axes = {
    strength: logAxis(
      scene.layer.directed ? "Strength, out plus in" : "Strength",
      nodes.map((node) => scene.strength[node]),
    ),
    degree: fittingAxis(
      "Observed degree",
      all.flatMap(({ degrees }) => degrees.flat()),
    ),
    flow: logAxis(
      "Observed flow",
      all.flatMap(({ flows }) => flows.flat()),
    ),
    knn: profileAxis("knn"),
    c: profileAxis("c"),
    snn: profileAxis("snn"),
    cw: profileAxis("cw"),
  };
  return subjects.map((subject, place) =>
    diagnosticsFigure(
      `diagnostics-${place + 1}-${slug(subject.cell.result.model)}`,
      subject,
      all[place],
      axes,
      nodes.length,
    ),
  );
}

const slug = (spec: string): string =>
  spec
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 40);

function cloudsOf(
  { strength }: Scene,
  nodes: readonly number[],
  { cell: { truth, profiles }, ensemble }: Subject,
): Clouds {
  const pointsOf = (column: string): Point[] => nodes.map((node) => [strength[node], profiles[column][node]]);
  return {
    degrees: degreePoints(truth, ensemble, nodes),
    flows: flowPoints(truth, ensemble.expectedWeight),
    profile: (name) =>
      name in profiles && `expected_${name}` in profiles
        ? { observed: pointsOf(name), expected: pointsOf(`expected_${name}`) }
        : undefined,
  };
}

function diagnosticsFigure(name: string, { cell, look }: Subject, clouds: Clouds, axes: Axes, drawn: number): Figure {
  const { truth, profiles, result } = cell;
  const [hidden, missing]: string[][] = [[], []];
  const profileChart = (profile: Profile): Chart[] => {
    const [points, { title }, x, y] = [clouds.profile(profile), PROFILES[profile], axes.strength, axes[profile]];
    if (!points) {
      missing.push(title.toLowerCase());
      return [];
    }
    const { observed, expected } = points;
    if ([...observed, ...expected].some(([, value]) => value === 0 && !fits(y, value)))
      hidden.push(title.toLowerCase());
    return [{ title, x, y, marks: [dots(observed, x, y, OBSERVED), dots(expected, x, y, look.colour)] }];
  };
  const flowTitle = `Flow${describeThinning(truth, "links") || " on the observed links"}`;
  const charts = [
    agreementChart(
      truth.directed ? "Out- and in-degree" : "Degree",
      clouds.degrees,
      axes.degree,
      "Expected degree",
      look.colour,
    ),
    ...profileChart("knn"),
    ...profileChart("c"),
    agreementChart(flowTitle, clouds.flows, axes.flow, "Expected flow", look.colour),
    ...profileChart("snn"),
    ...profileChart("cw"),
  ];
  const error = clouds.profile("c") && max(profiles.expected_c_se ?? []);
  const thinned = drawn < truth.size && `${count(drawn)} of ${count(truth.size)} nodes`;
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
