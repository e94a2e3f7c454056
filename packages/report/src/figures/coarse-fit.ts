import {
  blockMasses,
  type Ensemble,
  type Network,
  type Partition,
  type Reconstruction,
  type ReconstructResult,
  tableUnit,
} from "@regrain/core";
import { chartSheet } from "../drawing/chart.js";
import { seriesLook } from "../drawing/palette.js";
import { fittingAxis, logAxis } from "../drawing/scales.js";
import { count, listed, score } from "../format.js";
import { expectedMatrix, observedMatrix } from "../measure/matrix.js";
import type { Sample } from "../measure/sample.js";
import type { Figure } from "../page/page.js";
import { agreementChart, degreePoints, describeThinning, dottedNodes, EQUALITY, flowPoints } from "./agreement.js";
import { figure } from "./figure.js";
import { heatmapFigure } from "./heatmaps.js";
import { sceneOf } from "./scene.js";

/** A model that reads the table's flows replaces those of its calibration, which follow the strengths alone. */
const expectsGravity = ({ given }: ReconstructResult): boolean => !given.includes("coarseFlows");

/** The one place where a reconstruction can be held against data. */
export function coarseFitFigure(
  { ensemble: { layer }, result }: Reconstruction,
  partition: Partition,
  coarse: Network,
  calibrated?: Ensemble,
  sampled?: Sample["coarse"],
): Figure | undefined {
  const { colour } = seriesLook(0);
  const massOf = blockMasses(layer, partition);
  const scale = tableUnit(layer, partition, coarse) / layer.totalStrength;
  const groups = dottedNodes(coarse);
  const byGravity = !!calibrated && expectsGravity(result);
  const panels = [
    byGravity && {
      title: "Expected flow",
      label: "Flow predicted by the strengths alone",
      points: flowPoints(coarse, (from, to) => scale * massOf(from, to)),
    },
    sampled && {
      title: "Sampled flow",
      label: "Flow in a sample",
      points: flowPoints(coarse, (_from, _to, cell) => sampled.flows[cell]),
    },
  ].filter((panel) => !!panel);
  const flowAxis = logAxis(
    "Flow in the table",
    panels.flatMap(({ points }) => points.flat()),
  );
  const thinning = describeThinning(coarse, "cells");
  const degrees = calibrated && degreePoints(coarse, calibrated, groups);
  const charts = [
    ...(degrees
      ? [
          agreementChart(
            "Partners of a group",
            degrees,
            fittingAxis("In the table", degrees.flat()),
            "Expected",
            colour,
          ),
        ]
      : []),
    ...panels.map(({ title, label, points }) => agreementChart(title + thinning, points, flowAxis, label, colour)),
  ];
  if (charts.length === 0) return undefined;
  return figure(
    "coarse-fit",
    calibrated ? "The fit at the coarse layer" : "A sample against the coarse table",
    [
      calibrated &&
        "In the first panel a dot is a group. Only the total of links was fitted, so the scatter tests the model.",
      calibrated && groups.length < coarse.size && `It draws ${count(groups.length)} of ${count(coarse.size)} groups.`,
      (byGravity || sampled) &&
        `${calibrated ? "In a flow panel a" : "A"} dot is a cell of the table that holds a flow.`,
      byGravity &&
        `The gravity mismatch, ${score(result.gravityMismatch, 2)}, sums up how far the expected flows lie from the dashed line.`,
      sampled && !sampled.flows.every((flow) => flow > 0) && "Pairs that the sample leaves empty have no dot.",
    ],
    (title) => chartSheet(title, charts, [{ ...EQUALITY, label: "As in the table" }]),
  );
}

/** The coarse table that was given, beside the one that the calibration expects. */
export function coarseMatrixFigure(
  result: ReconstructResult,
  { names }: Partition,
  coarse: Network,
  calibrated?: Ensemble,
): Figure {
  const { given, reconciliation } = result;
  const scene = sceneOf(coarse, { ids: names, columns: {} });
  const changes = [
    ...(given.includes("unknownCells") ? ["filled in"] : []),
    ...(reconciliation?.trusted === "nodes" ? ["rescaled"] : []),
  ];
  const panels = [
    { title: listed(["Given", ...changes]), matrix: observedMatrix(coarse, scene.order) },
    ...(calibrated && expectsGravity(result)
      ? [{ title: "Expected by the calibration", matrix: expectedMatrix(calibrated, scene.order) }]
      : []),
  ];
  return heatmapFigure("coarse-matrices", "Flows between the groups", scene, panels, "Groups");
}
