import type { Reconstruction } from "@regrain/core";
import { seriesLook } from "./drawing/palette.js";
import { circleFigure } from "./figures/circles.js";
import { coarseFitFigure, coarseMatrixFigure } from "./figures/coarse-fit.js";
import { dendrogramFigure } from "./figures/dendrogram.js";
import { expectedDegreeFigure, splitOverviewFigure } from "./figures/expectations.js";
import { heatmapFigure } from "./figures/heatmaps.js";
import { mapFigure } from "./figures/map.js";
import { routesFigure } from "./figures/routes.js";
import { sceneOf } from "./figures/scene.js";
import { count, plural } from "./format.js";
import { expectedMatrix } from "./measure/matrix.js";
import { likeliestAmong } from "./measure/subnetwork.js";
import { type Block, renderPage, type Section } from "./page/page.js";
import { describeReconstruction } from "./tables/describe-reconstruction.js";
import { likeliestLinksTable, strongestNodesTable } from "./tables/likeliest.js";
import { reconciliationTables } from "./tables/reconciliation.js";
import { fullReconstructionTables } from "./tables/reconstruction.js";
import { describeTotals } from "./tables/totals.js";
import { heedsMismatch, MISMATCH_NOTE } from "./tables/trust.js";
import type { ReconstructionReportInput, Report } from "./types.js";

const MOST_RECONCILED = 20;

/** The report of `reconstruct`. There is no truth to score against, so it shows the coarse fit and what is expected. */
export function reconstructionReport({ runs, provenance }: ReconstructionReportInput): Report {
  const results = runs.map(({ result }) => result);
  const featured = runs.at(-1);
  const summary: Section = {
    title: "Summary",
    blocks: [
      splitOverviewFigure(results),
      { tables: fullReconstructionTables(results) },
      results.some((one) => heedsMismatch(one) && one.gravityMismatch !== null) ? MISMATCH_NOTE : undefined,
      { tables: reconciliationTables(results, MOST_RECONCILED) },
      runs.length > 1 ? `The rest of this report shows the last split, ${featured?.result.split}.` : undefined,
    ],
  };
  const sections = [summary, ...(featured ? detailSections(featured) : [])];
  return renderPage({
    title: "Regrain reconstruction",
    opening: [...describeReconstruction(results), ...describeTotals(runs)],
    sections,
    provenance,
  });
}

function detailSections(run: Reconstruction): Section[] {
  const { ensemble, nodes, partition, result } = run;
  const scene = sceneOf(ensemble.layer, nodes, partition);
  const title = `Expected by ${result.model}`;
  const likeliest = { title, colour: seriesLook(0).colour, links: likeliestAmong(ensemble, scene.drawnNodes) };
  return [
    { title: partition ? "The groups" : "The nodes", blocks: [dendrogramFigure(scene), mapFigure(scene)] },
    { title: "The coarse layer", blocks: coarseBlocks(run) },
    {
      title: "The reconstructed network",
      blocks: [
        expectedDegreeFigure(scene, ensemble),
        { tables: [strongestNodesTable(ensemble, nodes, scene.strength)] },
        heatmapFigure("matrix", "Expected flows", scene, [{ title, matrix: expectedMatrix(ensemble, scene.order) }]),
        circleFigure("network", "The likeliest links", scene, [likeliest]),
        routesFigure("The links on the map", scene, run.coarse, [likeliest]),
        { tables: [likeliestLinksTable(ensemble, nodes)] },
      ],
    },
  ];
}

function coarseBlocks(run: Reconstruction): Block[] {
  const { partition, coarse, result } = run;
  const calibrated = run.coarseEnsemble();
  const fit = calibrated
    ? `The calibration expects ${plural(calibrated.expectedLinks(), "link")} between the groups, where ${count(result.coarseLinks)} were given.`
    : "This model was not calibrated on the coarse layer.";
  if (!partition || !coarse)
    return [`${fit} No coarse flows were given, so there is nothing more to check the result against.`];
  return [fit, coarseFitFigure(run, partition, coarse, calibrated), coarseMatrixFigure(partition, coarse, calibrated)];
}
