import { type Benchmark, type BenchmarkResult, NO_AGGREGATION } from "@regrain/core";
import { amount, count, score } from "../format.js";
import { groupsOf, meanOf } from "../lists.js";
import { keyLabel, keyText, valuesOf } from "./keys.js";
import { type Measure, type Table, tabulate, tabulateWithMean } from "./table.js";
import { MISMATCH_NOTE } from "./trust.js";

type Cells = readonly BenchmarkResult[];

const TOTAL: Measure<BenchmarkResult> = { header: "Total strength", value: (r) => r.totalStrength, format: amount };

const TARGET: Measure<BenchmarkResult>[] = [
  { header: "Nodes", value: (r) => r.nodes, format: count },
  { header: "Links", value: (r) => r.links, format: count },
  { header: "Density", value: (r) => r.density, format: score },
  TOTAL,
];

const COARSE: Measure<BenchmarkResult>[] = [
  { header: "Nodes", value: (r) => r.coarseNodes, format: count },
  { header: "Links", value: (r) => r.coarseLinks, format: count },
  { header: "Density", value: (r) => r.coarseDensity, format: score },
  TOTAL,
  { header: "Gravity mismatch", value: (r) => r.gravityMismatch, format: (value) => score(value, 2) },
];

/** One cell for each split, as all of a split's cells have the same layer. */
const perSplit = (cells: Cells): Cells => groupsOf(cells, ({ split }) => split).map(([first]) => first);

/** A row per layer, averaged over the splits. */
export function layerTable(run: Benchmark): Table {
  const rows = (part: "target" | "aggregation", role: string, measures: typeof COARSE): string[][] =>
    groupsOf(run.summary.results, (result) => result[part]).map((cells) => [
      keyText(cells[0], part),
      role,
      ...COARSE.map((_, at) => measures[at]?.format(meanOf(perSplit(cells), measures[at].value)) ?? ""),
    ]);
  const [layer, role, ...values] = ["Layer", "Role", ...COARSE.map(({ header }) => header)].map((header, at) => ({
    header,
    text: (row: string[]): string => row[at],
  }));
  const title = `Layers${valuesOf(run, "split").length > 1 ? ", mean over the splits" : ""}`;
  const targets = rows("target", "to recover", TARGET);
  if (valuesOf(run, "aggregation").includes(NO_AGGREGATION)) {
    return tabulate({ title }, targets, [layer, role], values.slice(0, TARGET.length));
  }
  const all = [...targets, ...rows("aggregation", "coarse", COARSE)];
  return tabulate({ title, note: MISMATCH_NOTE }, all, [layer, role], values);
}

/** A row per split, for each layer to recover. */
export function targetTables({ summary }: Benchmark): Table[] {
  return groupsOf(summary.results, ({ target }) => target).map((cells) => {
    const title = `The layer to recover: ${keyText(cells[0], "target")}`;
    return tabulateWithMean({ title }, perSplit(cells), keyLabel("split"), TARGET);
  });
}

/** A row per split, for one coarse layer. */
export function coarseTable(cells: Cells): Table {
  const heading = { title: `The coarse layer: ${cells[0].aggregation}`, note: "Links include those inside a group." };
  return tabulateWithMean(heading, perSplit(cells), keyLabel("split"), COARSE);
}
