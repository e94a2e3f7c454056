import type { Ensemble, Reconstruction, ReconstructResult } from "@regrain/core";
import { comparisonSections } from "./comparison-sections.js";
import { circleFigure } from "./figures/circles.js";
import { coarseFitFigure, coarseMatrixFigure } from "./figures/coarse-fit.js";
import { dendrogramFigure } from "./figures/dendrogram.js";
import { distanceFigure } from "./figures/distance.js";
import { expectedDegreeFigure, splitOverviewFigure } from "./figures/expectations.js";
import { mapFigure } from "./figures/map.js";
import { routesFigure } from "./figures/routes.js";
import { sampledMatrixFigure } from "./figures/sampled.js";
import { type Scene, sceneOf } from "./figures/scene.js";
import { seriesOf } from "./figures/series.js";
import { totalsFigure } from "./figures/totals.js";
import { count, percent, plural } from "./format.js";
import { distinct } from "./lists.js";
import { largestFlows } from "./measure/largest-flows.js";
import { PARTNERS, partnerIndex } from "./measure/partners.js";
import { type Sample, typicalSample } from "./measure/sample.js";
import { likeliestAmong } from "./measure/subnetwork.js";
import { type Block, renderPage, type Section } from "./page/page.js";
import { searchBox } from "./page/search-box.js";
import { TERMS } from "./page/terms.js";
import { describeReconstruction } from "./tables/describe-reconstruction.js";
import { largestFlowsTable } from "./tables/largest-flows.js";
import { strongestNodesTable } from "./tables/nodes.js";
import { parameterGlossary } from "./tables/parameters.js";
import { reconciliationTables } from "./tables/reconciliation.js";
import { fullReconstructionTables } from "./tables/reconstruction.js";
import { describeTotals, MET } from "./tables/totals.js";
import { heedsMismatch, MISMATCH_NOTE } from "./tables/trust.js";
import type { ReconstructionReportInput, Report } from "./types.js";

const MOST_RECONCILED = 20;
const LARGEST_FLOWS = 20;

/** The report of `reconstruct`. There is no truth to score against, so it shows the coarse fit and what is expected. */
export function reconstructionReport({ runs, provenance }: ReconstructionReportInput): Report {
  const results = runs.map(({ result }) => result);
  const lastSplit = results.at(-1)?.split;
  const isComparison = distinct(results, ({ model }) => model).length > 1;
  const featured = isComparison ? runs.filter(({ result }) => result.split === lastSplit) : runs.slice(-1);
  const summary: Section = {
    title: "Summary",
    blocks: [
      isComparison ? undefined : splitOverviewFigure(results),
      TERMS,
      { tables: [...fullReconstructionTables(results), ...parameterGlossary(results)] },
      results.some((one) => heedsMismatch(one) && one.gravityMismatch !== null) ? MISMATCH_NOTE : undefined,
      { tables: reconciliationTables(results, MOST_RECONCILED) },
      runs.length > featured.length ? `The rest of this report shows the last split, ${lastSplit}.` : undefined,
    ],
  };
  const details = isComparison
    ? comparisonSections(featured)
    : featured.flatMap((run) => detailSections(run, provenance.seed));
  return renderPage({
    title: "Regrain reconstruction",
    opening: [...describeReconstruction(results), ...describeTotals(runs)],
    sections: [summary, ...details],
    provenance,
  });
}

function detailSections(run: Reconstruction, seed: number): Section[] {
  const { ensemble, nodes, partition, result } = run;
  const scene = sceneOf(ensemble.layer, nodes, partition);
  const sample = typicalSample(run, scene.order, seed);
  const flows = largestFlows(run, scene.drawnNodes, LARGEST_FLOWS, seed);
  const series = seriesOf([run]);
  const title = `Expected by ${result.model}`;
  const likeliest = { title, colour: series[0].look.colour, links: likeliestAmong(ensemble, scene.drawnNodes) };
  return [
    { title: "Find a node", blocks: searchBlocks(scene, ensemble) },
    { title: partition ? "The groups" : "The nodes", blocks: [dendrogramFigure(scene), mapFigure(scene)] },
    { title: "The totals", blocks: [totalsFigure(series)] },
    { title: "The coarse layer", blocks: coarseBlocks(run, typeof sample === "string" ? undefined : sample.coarse) },
    {
      title: "The reconstructed network",
      blocks: [
        { tables: [largestFlowsTable(flows, ensemble.layer, nodes, scene.drawnNodes.length)] },
        sampledMatrixFigure(scene, result.model, ensemble, sample),
        distanceFigure(series),
        expectedDegreeFigure(scene, ensemble),
        { tables: [strongestNodesTable(ensemble, nodes, scene.strength)] },
        circleFigure("network", "The likeliest links", scene, [likeliest]),
        routesFigure("The links on the map", scene, run.coarse, [likeliest]),
      ],
    },
  ];
}

function searchBlocks(scene: Scene, ensemble: Ensemble): Block[] {
  const index = partnerIndex(scene, ensemble);
  const { size, directed } = scene.layer;
  const which =
    index.entries.length < size ? `the ${count(index.entries.length)} strongest of ${count(size)} nodes` : "every node";
  const sides = directed ? "suppliers (flows in) and customers (flows out)" : "partners";
  return [
    `This page holds the ${PARTNERS} likeliest ${sides} of ${which}. The command regrain query answers for any node or pair, with bands.`,
    searchBox(index),
  ];
}

function coarseBlocks(run: Reconstruction, sampled: Sample["coarse"]): Block[] {
  const { partition, coarse, result } = run;
  const calibrated = run.coarseEnsemble();
  const use = describeCoarseUse(result, calibrated);
  if (!partition || !coarse)
    return [`${use} No coarse flows were given, so there is nothing more to check the result against.`];
  return [
    sampled ? `${use} ${describeMisplaced(sampled.misplaced)}` : use,
    coarseFitFigure(run, partition, coarse, calibrated, sampled),
    coarseMatrixFigure(result, partition, coarse, calibrated),
  ];
}

function describeCoarseUse({ given, coarseLinks }: ReconstructResult, calibrated?: Ensemble): string {
  if (calibrated)
    return `The calibration expects ${plural(calibrated.expectedLinks(), "link")} between the groups, where ${count(coarseLinks)} were given.`;
  return given.includes("coarseFlows")
    ? "The model was built on the coarse flows, so agreeing with them is no test of the links between nodes."
    : "This model was not calibrated on the coarse layer.";
}

function describeMisplaced(share: number): string {
  const amount = share <= MET ? `less than ${100 * MET}%` : percent(share);
  return `Summed over the groups, the sample shown below puts ${amount} of the flow elsewhere than the table does.`;
}
