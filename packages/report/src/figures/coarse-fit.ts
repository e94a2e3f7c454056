import { blockMasses, type Ensemble, type Network, type Partition, type Reconstruction } from "@regrain/core";
import { chartSheet } from "../drawing/chart.js";
import { seriesLook } from "../drawing/palette.js";
import { count, score } from "../format.js";
import { expectedMatrix, observedMatrix } from "../measure/matrix.js";
import { totalStrengths } from "../measure/order.js";
import { someNodes } from "../measure/thin.js";
import type { Figure } from "../page/page.js";
import { degreeChart, EQUALITY, flowChart, MOST_NODE_DOTS } from "./agreement.js";
import { figure } from "./figure.js";
import { heatmapFigure } from "./heatmaps.js";
import { sceneOf } from "./scene.js";

/** The one place where a reconstruction can be held against data. */
export function coarseFitFigure(
  { ensemble, result }: Reconstruction,
  partition: Partition,
  coarse: Network,
  calibrated?: Ensemble,
): Figure {
  const { colour } = seriesLook(0);
  const massOf = blockMasses(ensemble.layer, partition);
  const flows = flowChart(coarse, (from, to) => massOf(from, to) / ensemble.layer.totalStrength, colour);
  const groups = someNodes(totalStrengths(coarse), MOST_NODE_DOTS);
  const charts = [
    ...(calibrated ? [degreeChart(coarse, calibrated, groups, colour)] : []),
    { ...flows, y: { ...flows.y, label: "Flow predicted by the strengths alone" } },
  ];
  return figure(
    "coarse-fit",
    "The fit at the coarse layer",
    [
      calibrated &&
        "In the degree panel a dot is a group. Only the total of links was fitted, so the scatter tests the model.",
      calibrated && groups.length < coarse.size && `It draws ${count(groups.length)} of ${count(coarse.size)} groups.`,
      "In the flow panel a dot is a linked pair of groups.",
      `The gravity mismatch, ${score(result.gravityMismatch, 2)}, sums up how far the flows lie from the dashed line.`,
    ],
    (title) => chartSheet(title, charts, [EQUALITY]),
  );
}

/** The coarse table that was given, beside the one that the calibration expects. */
export function coarseMatrixFigure({ names }: Partition, coarse: Network, calibrated?: Ensemble): Figure {
  const scene = sceneOf(coarse, { ids: names, columns: {} });
  const panels = [
    { title: "Given", matrix: observedMatrix(coarse, scene.order) },
    ...(calibrated ? [{ title: "Expected by the calibration", matrix: expectedMatrix(calibrated, scene.order) }] : []),
  ];
  return heatmapFigure("coarse-matrices", "Flows between the groups", scene, panels, "Groups");
}
