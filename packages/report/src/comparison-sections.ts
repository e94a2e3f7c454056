import type { Reconstruction, ReconstructResult } from "@regrain/core";
import { circleFigure } from "./figures/circles.js";
import { distanceFigure } from "./figures/distance.js";
import { heatmapFigure } from "./figures/heatmaps.js";
import { routesFigure } from "./figures/routes.js";
import { type Scene, sceneOf } from "./figures/scene.js";
import { seriesOf } from "./figures/series.js";
import { totalsFigure } from "./figures/totals.js";
import { count, listed, score } from "./format.js";
import { expectedMatrix } from "./measure/matrix.js";
import { overlapOf } from "./measure/overlap.js";
import { likeliestAmong } from "./measure/subnetwork.js";
import type { Section } from "./page/page.js";
import { keyLabel } from "./tables/keys.js";
import { type Table, tabulate } from "./tables/table.js";
import { describeGiven } from "./tables/trust.js";

/** They fill six panels, and the page stays under 5 MB. */
const MOST_MODELS = 6;
/** With the coarse layer they fill four maps. */
const MODELS_ON_MAP = 3;

/** Several models' reconstructions of one network, side by side. */
export function comparisonSections(runs: readonly Reconstruction[]): Section[] {
  const [{ ensemble, nodes, partition, coarse, result }] = runs;
  const scene = sceneOf(ensemble.layer, nodes, partition);
  const series = seriesOf(runs.slice(0, MOST_MODELS));
  // A model that reads the coarse table leaves out the groups that the table lacks, and another does not.
  const alike = series.filter(({ run }) => run.result.nodes === result.nodes);
  const left = runs.filter((run) => !alike.some((one) => one.run === run)).map((run) => run.result.model);
  const matrices = alike.map(({ run }) => ({
    title: run.result.model,
    matrix: expectedMatrix(run.ensemble, scene.order),
  }));
  const networks = alike.map(({ run, look }) => ({
    title: run.result.model,
    colour: look.colour,
    links: likeliestAmong(run.ensemble, scene.drawnNodes),
  }));
  const given = tabulate<ReconstructResult>(
    { title: "What each model was given" },
    runs.map((run) => run.result),
    [keyLabel("model"), { header: "Given", text: describeGiven }],
    [],
  );
  return [
    {
      title: "Against what was given",
      blocks: [{ tables: [given] }, totalsFigure(series), distanceFigure(series)],
    },
    {
      title: "Where they differ",
      blocks: [
        "Without the true network, none can be shown to be right. The command regrain benchmark scores them on one that is known.",
        left.length > 0
          ? `At most ${MOST_MODELS} models are drawn, all with the same nodes, which leaves out ${listed(left)}.`
          : undefined,
        {
          tables: overlapTables(
            scene,
            alike.map(({ run }) => run),
          ),
        },
        heatmapFigure("matrices", "Expected flows", scene, matrices),
        circleFigure("networks", "The likeliest links", scene, networks),
        routesFigure("The links on the map", scene, coarse, networks.slice(0, MODELS_ON_MAP)),
      ],
    },
  ];
}

function overlapTables({ drawnNodes, layer }: Scene, runs: readonly Reconstruction[]): Table[] {
  const rows = runs.flatMap((a, place) =>
    runs.slice(place + 1).map((b) => ({ a, b, ...overlapOf(a.ensemble, b.ensemble, drawnNodes) })),
  );
  if (rows.length === 0) return [];
  const among =
    drawnNodes.length < layer.size ? `the pairs of the ${count(drawnNodes.length)} strongest nodes` : "all pairs";
  return [
    tabulate(
      {
        title: "How far they agree",
        note: `The weighted Jaccard index over ${among}: 1 if two models are the same, and 0 if they share nothing.`,
      },
      rows,
      [
        { header: "Model", text: ({ a }) => a.result.model },
        { header: "and", text: ({ b }) => b.result.model },
      ],
      [
        { header: "Link probabilities", text: ({ links }) => score(links, 2) },
        { header: "Expected flows", text: ({ flows }) => score(flows, 2) },
      ],
    ),
  ];
}
