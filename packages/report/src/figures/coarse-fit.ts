import {
  blockMasses,
  type Ensemble,
  type Network,
  type Partition,
  type Reconstruction,
  type ReconstructResult,
  tableUnit,
} from "@regrain/core";
import { type Chart, chartSheet } from "../drawing/chart.js";
import { seriesLook } from "../drawing/palette.js";
import { count, listed, score } from "../format.js";
import { expectedMatrix, observedMatrix } from "../measure/matrix.js";
import { totalStrengths } from "../measure/order.js";
import type { Sample } from "../measure/sample.js";
import { someNodes } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { heedsMismatch } from "../tables/trust.js";
import { degreeChart, EQUALITY, flowChart, MOST_NODE_DOTS } from "./agreement.js";
import { figure } from "./figure.js";
import { heatmapFigure } from "./heatmaps.js";
import { sceneOf } from "./scene.js";

/** The one place where a reconstruction can be held against data. */
export function coarseFitFigure(
  { ensemble: { layer }, result }: Reconstruction,
  partition: Partition,
  coarse: Network,
  calibrated?: Ensemble,
  sampled?: Sample["coarse"],
): Figure | undefined {
  const { colour } = seriesLook(0);
  const flowsBy = (label: string, flowOf: Parameters<typeof flowChart>[1]): Chart => {
    const chart = flowChart(coarse, flowOf, colour);
    return { ...chart, x: { ...chart.x, label: "Flow in the table" }, y: { ...chart.y, label } };
  };
  const massOf = blockMasses(layer, partition);
  const scale = tableUnit(layer, partition, coarse) / layer.totalStrength;
  const groups = someNodes(totalStrengths(coarse), MOST_NODE_DOTS);
  const byGravity = heedsMismatch(result);
  const charts = [
    calibrated && degreeChart(coarse, calibrated, groups, colour),
    byGravity && flowsBy("Flow predicted by the strengths alone", (from, to) => scale * massOf(from, to)),
    sampled && flowsBy("Flow in a sample", (_from, _to, cell) => sampled.flows[cell]),
  ].filter((chart) => !!chart);
  if (charts.length === 0) return undefined;
  return figure(
    "coarse-fit",
    "The fit at the coarse layer",
    [
      calibrated &&
        "In the degree panel a dot is a group. Only the total of links was fitted, so the scatter tests the model.",
      calibrated && groups.length < coarse.size && `It draws ${count(groups.length)} of ${count(coarse.size)} groups.`,
      (byGravity || sampled) && "In a flow panel a dot is a linked pair of groups.",
      byGravity &&
        `The gravity mismatch, ${score(result.gravityMismatch, 2)}, sums up how far those by the strengths alone lie from the dashed line.`,
      sampled && !sampled.flows.every((flow) => flow > 0) && "Pairs that the sample leaves empty have no dot.",
    ],
    (title) => chartSheet(title, charts, [{ ...EQUALITY, label: "As in the table" }]),
  );
}

/** The coarse table that was given, beside the one that the calibration expects. */
export function coarseMatrixFigure(
  { given, reconciliation }: ReconstructResult,
  { names }: Partition,
  coarse: Network,
  calibrated?: Ensemble,
): Figure {
  const scene = sceneOf(coarse, { ids: names, columns: {} });
  const changes = [
    ...(given.includes("unknownCells") ? ["filled in"] : []),
    ...(reconciliation?.trusted === "nodes" ? ["rescaled"] : []),
  ];
  const panels = [
    { title: listed(["Given", ...changes]), matrix: observedMatrix(coarse, scene.order) },
    ...(calibrated ? [{ title: "Expected by the calibration", matrix: expectedMatrix(calibrated, scene.order) }] : []),
  ];
  return heatmapFigure("coarse-matrices", "Flows between the groups", scene, panels, "Groups");
}
