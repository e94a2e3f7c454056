import type { Benchmark, BenchmarkResult } from "@regrain/core";
import { count, score } from "../format.js";
import { distinct, groupsOf, meanOf } from "../lists.js";
import { keyLabel, keyText, valuesOf, withAggregation } from "./keys.js";
import { type Label, type Measure, type Table, tabulate, tabulateWithMean, textOf } from "./table.js";

/** The errors that the paper tabulates. */
const PAPER_ERRORS = ["RE_L", "ARE_k", "ARE_s"];

/** The cells of one model, split and aggregation: one for each target. */
type Row = readonly BenchmarkResult[];

const rowsOf = (cells: readonly BenchmarkResult[]): Row[] => groupsOf(cells, ({ split }) => split);

function errorMeasures(run: Benchmark, cells: readonly BenchmarkResult[]): Measure<Row>[] {
  const paper = PAPER_ERRORS.filter((name) => name in run.scores);
  const names = paper.length > 0 ? paper : Object.keys(run.scores).slice(0, PAPER_ERRORS.length);
  const layer = (label: string, value: (row: Row, name: string) => number | null | undefined): Measure<Row>[] =>
    names.map((name) => ({ header: `${name} (${label})`, value: (row) => value(row, name), format: score }));
  const calibrated = cells.some(({ coarseMetrics }) => coarseMetrics);
  return [
    ...(calibrated ? layer("coarse", ([first], name) => first.coarseMetrics?.[name]) : []),
    ...distinct(cells, ({ target }) => target).flatMap((target) =>
      layer(keyText({ target }, "target"), (row, name) => row.find((cell) => cell.target === target)?.metrics[name]),
    ),
  ];
}

/** A row per split and their mean, for each model. `cells` are those of one aggregation. */
export function splitErrorTables(run: Benchmark, cells: readonly BenchmarkResult[]): Table[] {
  const split: Label<Row> = { header: "Split", text: ([first]) => keyLabel("split").text(first) };
  return groupsOf(cells, ({ model }) => model).map((own) => {
    const title = `Errors of ${own[0].model} per split${withAggregation(own[0])}`;
    return tabulateWithMean({ title }, rowsOf(own), split, errorMeasures(run, own));
  });
}

/** A row per cut, averaged over the splits, for each model. */
export function cutErrorTables(run: Benchmark): Table[] {
  const hasSplits = valuesOf(run, "split").length > 1;
  return groupsOf(run.summary.results, ({ model }) => model).map((own) => {
    const measures: Measure<Row>[] = [
      { header: "Groups", value: ([first]) => first.coarseNodes, format: count },
      { header: "Coarse density", value: ([first]) => first.coarseDensity, format: score },
      ...errorMeasures(run, own),
    ];
    return tabulate<Row[]>(
      {
        title: `Errors of ${own[0].model} per cut`,
        ...(hasSplits && { note: "Means over the splits that could be fitted." }),
      },
      groupsOf(own, ({ aggregation }) => aggregation).map(rowsOf),
      [{ header: "Aggregation", text: ([[first]]) => first.aggregation }],
      [
        ...(hasSplits ? [{ header: "Splits", text: ({ length }: Row[]): string => count(length) }] : []),
        ...measures.map((measure) => textOf<Row[]>({ ...measure, value: (rows) => meanOf(rows, measure.value) })),
      ],
    );
  });
}
