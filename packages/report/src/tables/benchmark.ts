import { type Benchmark, type BenchmarkResult, type CellFailure, NO_AGGREGATION } from "@regrain/core";
import { count } from "../format.js";
import { groupsOf } from "../lists.js";
import { analysisTables } from "./analyses.js";
import { cutErrorTables, splitErrorTables } from "./errors.js";
import { EXPECTED_LINKS, intervalColumns } from "./fits.js";
import { allImprovementTables, improvementTables } from "./improvement.js";
import { keyLabel, keyLabels, valuesOf, withAggregation } from "./keys.js";
import { coarseTable, layerTable, targetTables } from "./layers.js";
import { parameterGlossary, parameterTables } from "./parameters.js";
import { allScoreTables, briefScoreTables, glossaryTable, scoreTable } from "./scores.js";
import { type Table, tabulate } from "./table.js";
import { isPrediction } from "./told.js";
import { describeGiven } from "./trust.js";

export interface AggregationTables {
  readonly aggregation: string;
  readonly layer: Table[];
  readonly errors: Table[];
  readonly scores: Table[];
  readonly fits: Table[];
}

/** A benchmark's tables by subject. One that has nothing to say for this run is an empty list. */
export interface BenchmarkTables {
  readonly scores: Table[];
  readonly improvement: Table[];
  readonly allImprovements: Table[];
  readonly analyses: Table[];
  readonly failures: Table[];
  readonly given: Table[];
  readonly layers: Table[];
  readonly targets: Table[];
  readonly cuts: Table[];
  readonly aggregations: AggregationTables[];
  readonly glossary: Table[];
}

export function tablesBySubject(run: Benchmark): BenchmarkTables {
  const { results, failures } = run.summary;
  const hasSplits = valuesOf(run, "split").length > 1;
  return {
    scores: [scoreTable(run)],
    improvement: improvementTables(run),
    allImprovements: allImprovementTables(run),
    analyses: analysisTables(run),
    failures: failures.length > 0 ? [failureTable(run)] : [],
    given: [givenTable(results)],
    layers: [layerTable(run)],
    targets: hasSplits ? targetTables(run) : [],
    cuts: valuesOf(run, "aggregation").length > 1 ? cutErrorTables(run) : [],
    aggregations: groupsOf(results, ({ aggregation }) => aggregation).map((cells) => ({
      aggregation: cells[0].aggregation,
      layer: hasSplits && cells[0].aggregation !== NO_AGGREGATION ? [coarseTable(cells)] : [],
      errors: splitErrorTables(run, cells),
      scores: allScoreTables(run, cells[0].aggregation),
      fits: fitTables(run, cells),
    })),
    glossary: [glossaryTable(run)],
  };
}

/** Every table of a benchmark, the brief ones first. */
export function benchmarkTables(run: Benchmark): Table[] {
  const { aggregations, glossary, ...overall } = { ...tablesBySubject(run), scores: briefScoreTables(run) };
  return [
    ...Object.values(overall).flat(),
    ...aggregations.flatMap(({ layer, errors, scores, fits }) => [...layer, ...errors, ...scores, ...fits]),
    ...glossary,
  ];
}

function failureTable(run: Benchmark): Table {
  return tabulate<CellFailure>(
    { title: "Cells that could not be fitted" },
    run.summary.failures,
    [...keyLabels(run, ["split", "aggregation", "target"]), { header: "Reason", text: ({ message }) => message }],
    [],
  );
}

function givenTable(results: readonly BenchmarkResult[]): Table {
  return tabulate<BenchmarkResult>(
    { title: "What each model was given" },
    groupsOf(results, ({ model, given }) => [model, given]).map(([first]) => first),
    [
      keyLabel("model"),
      {
        header: "Given",
        text: (result) => (isPrediction(result) ? "not known: a table from another program" : describeGiven(result)),
      },
    ],
    [],
  );
}

/** The link counts of all models together, and then each model's own parameters. */
function fitTables(run: Benchmark, cells: readonly BenchmarkResult[]): Table[] {
  const [labels, suffix] = [keyLabels(run, ["split", "target"]), withAggregation(cells[0])];
  const counts = tabulate<BenchmarkResult>({ title: `Fits${suffix}` }, cells, labels, [
    { header: "Observed links", text: ({ links }) => count(links) },
    EXPECTED_LINKS,
    ...intervalColumns(cells),
  ]);
  return [counts, ...parameterTables<BenchmarkResult>(cells, labels, suffix), ...parameterGlossary(cells)];
}
