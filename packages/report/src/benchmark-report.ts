import { type Benchmark, type CellKey, NO_AGGREGATION, openModel, type Registry, unwrap } from "@regrain/core";
import { OBSERVED, seriesLook } from "./drawing/palette.js";
import { circleFigure } from "./figures/circles.js";
import { dendrogramFigure } from "./figures/dendrogram.js";
import { diagnosticsFigures, type Subject } from "./figures/diagnostics.js";
import { heatmapFigure } from "./figures/heatmaps.js";
import { mapFigure } from "./figures/map.js";
import { reliabilityFigure } from "./figures/reliability.js";
import { routesFigure } from "./figures/routes.js";
import { sceneOf } from "./figures/scene.js";
import { cutFigure, type LookOf, mismatchFigure, splitFigure } from "./figures/sweeps.js";
import { violinFigure } from "./figures/violins.js";
import { listed } from "./format.js";
import { expectedMatrix, observedMatrix } from "./measure/matrix.js";
import { likeliestAmong, observedAmong } from "./measure/subnetwork.js";
import { renderPage, type Section } from "./page/page.js";
import { TERMS } from "./page/terms.js";
import { type BenchmarkTables, tablesBySubject } from "./tables/benchmark.js";
import { describeBenchmark } from "./tables/describe.js";
import { type KeyPart, keyText, valuesOf, varying, withAggregation } from "./tables/keys.js";
import { glossaryTable, headlineScores } from "./tables/scores.js";
import { isPrediction } from "./tables/told.js";
import { describeCoverage } from "./tables/trust.js";
import type { BenchmarkReportInput, Report } from "./types.js";

/** With the observed network they fill six panels, and the page stays under 5 MB. */
const MOST_MODELS = 5;
/** With the coarse layer and the observed network they fill four maps. */
const MODELS_ON_MAP = 2;

/** The report of `benchmark`: every kind of table and figure in the paper, and some checks of trust. */
export function benchmarkReport({ run, featured, registry, provenance }: BenchmarkReportInput): Report {
  const tables = tablesBySubject(run);
  const models = [...new Set([...featured.map(({ result }) => result.model), ...valuesOf(run, "model")])];
  const lookOf: LookOf = (model) => seriesLook(Math.max(0, models.indexOf(model)));
  const key: CellKey | undefined = featured[0]?.result ?? run.summary.results[0];
  const own = tables.aggregations.find(({ aggregation }) => aggregation === key?.aggregation);
  const hasSplits = valuesOf(run, "split").length > 1;
  const { results } = run.summary;
  const sections: Section[] = [
    {
      title: "Summary",
      blocks: [
        TERMS,
        { tables: [...tables.scores, ...tables.given, ...tables.failures] },
        { tables: [glossaryTable(run, headlineScores(Object.keys(run.scores)))] },
      ],
    },
    { title: "Stress tests against the truth", blocks: [{ tables: tables.analyses }] },
    ...detailSections(run, featured, registry, lookOf),
    ...(key ? sweepSections(run, tables, key, lookOf) : []),
    {
      title: "When to trust it",
      blocks: [
        { tables: tables.layers },
        mismatchFigure(
          results.filter((result) => !isPrediction(result)),
          lookOf,
        ),
        describeCoverage(results),
        { tables: hasSplits ? [] : (own?.fits ?? []) },
      ],
    },
    {
      title: "All tables",
      blocks: [
        { tables: tables.glossary, fold: "The meaning of every score" },
        { tables: tables.targets, fold: "The layers to recover, per split" },
        { tables: tables.allImprovements, fold: "The improvement on every score" },
        ...tables.aggregations.map(({ aggregation, layer, errors, scores, fits }) => ({
          tables: [...scores, ...layer, ...errors, ...fits],
          fold: `Every score, error and fit${withAggregation({ aggregation })}`,
        })),
      ],
    },
  ];
  return renderPage({ title: "Regrain benchmark", opening: describeBenchmark(run), sections, provenance });
}

/** `, for split 2000 and ultrametric:800`: those of the parts that tell this cell from others. */
function whereIn(run: Benchmark, key: CellKey, parts: readonly KeyPart[]): string {
  const names = varying(run, parts).map((part) => `${part === "aggregation" ? "" : `${part} `}${keyText(key, part)}`);
  return names.length > 0 ? `, for ${listed(names)}` : "";
}

function detailSections(
  run: Benchmark,
  featured: BenchmarkReportInput["featured"],
  registry: Registry,
  lookOf: LookOf,
): Section[] {
  if (featured.length === 0) return [];
  const [{ truth, nodes, partition, coarse, result }] = featured;
  const scene = sceneOf(truth, nodes, result.aggregation === NO_AGGREGATION ? undefined : partition);
  const subjects = featured.slice(0, MOST_MODELS).map(
    (cell): Subject => ({
      cell,
      ensemble: unwrap(openModel(cell.model, registry)).ensemble,
      look: lookOf(cell.result.model),
    }),
  );
  const networks = [
    { title: "Observed", colour: OBSERVED, links: observedAmong(truth, scene.drawnNodes) },
    ...subjects.map(({ cell, ensemble, look }) => ({
      title: cell.result.model,
      colour: look.colour,
      links: likeliestAmong(ensemble, scene.drawnNodes),
    })),
  ];
  const where = whereIn(run, result, ["split", "aggregation", "target"]);
  const left = featured.slice(MOST_MODELS).map((cell) => cell.result.model);
  return [
    {
      title: scene.partition ? "The groups" : "The nodes",
      blocks: [dendrogramFigure(scene), mapFigure(scene)].map((one) => one && { ...one, title: one.title + where }),
    },
    {
      title: "Observed and reconstructed",
      blocks: [
        left.length > 0
          ? `The first ${MOST_MODELS} models are drawn in detail, which leaves out ${listed(left)}.`
          : undefined,
        heatmapFigure("matrices", `Observed and expected flows${where}`, scene, [
          { title: "Observed", matrix: observedMatrix(truth, scene.order) },
          ...subjects.map(({ cell, ensemble }) => ({
            title: cell.result.model,
            matrix: expectedMatrix(ensemble, scene.order),
          })),
        ]),
        circleFigure("networks", `Observed and likeliest links${where}`, scene, networks),
        routesFigure(`The links on the map${where}`, scene, coarse, networks.slice(0, 1 + MODELS_ON_MAP)),
      ],
    },
    {
      title: "Diagnostics",
      blocks: [...diagnosticsFigures(scene, subjects), reliabilityFigure(subjects, run.seed)].map(
        (one) => one && { ...one, title: one.title + where },
      ),
    },
  ];
}

function sweepSections(run: Benchmark, tables: BenchmarkTables, key: CellKey, lookOf: LookOf): Section[] {
  const { results, comparisons } = run.summary;
  const here = ({ aggregation, target }: Omit<CellKey, "split">): boolean =>
    aggregation === key.aggregation && target === key.target;
  const where = whereIn(run, key, ["aggregation", "target"]);
  const errors = tables.aggregations.find(({ aggregation }) => aggregation === key.aggregation)?.errors ?? [];
  const onTarget = run.cells.filter(({ result }) => result.target === key.target);
  return [
    {
      title: "Against the baseline",
      blocks: [violinFigure(comparisons.filter(here), lookOf, where), { tables: tables.improvement }],
    },
    {
      title: "Split by split",
      blocks:
        valuesOf(run, "split").length > 1
          ? [splitFigure(run, results.filter(here), lookOf, where), { tables: errors }]
          : [],
    },
    {
      title: "Cut by cut",
      blocks: [cutFigure(run, onTarget, lookOf, whereIn(run, key, ["target"])), { tables: tables.cuts }],
    },
  ];
}
