import { expect, test } from "vitest";
import { stressReport } from "../src/index.js";
import { analysisScoreTables, describeStress } from "../src/tables/index.js";

const of = (...values: number[]) => Float64Array.from(values);
const provenance = { command: "regrain stress", versions: {}, seed: 1, inputs: [], warnings: [] };
const result = {
  analysis: "esri",
  flows: "the source supplies the target",
  reversed: false,
  measure: "share of sales lost",
  inShares: true,
  mean: of(0.1, 0.25),
  lower: of(0.05, 0.2),
  upper: of(0.2, 0.3),
  topTen: of(1, 1),
  ranking: Int32Array.of(1, 0),
  total: null,
};
const nodes = { ids: ["a", "b"], names: ["", "<B> & Co"], groups: ["", ""] };
const run = {
  model: "m",
  samples: 40,
  networkSize: 2,
  nodes,
  sizes: of(1, 2),
  shock: null,
  results: [result],
  warnings: [],
};

test("the opening names the costliest failure with its band, and the page escapes names", () => {
  expect(describeStress(run)[1]).toContain("<B> & Co (b) costs most: 25.0% on average (90% band: 20.0% to 30.0%)");
  const { html, figures } = stressReport({ run, provenance });
  expect(figures.map(({ name }) => name)).toEqual(["ranking", "distribution"]);
  expect(html).not.toContain("<B>");
});

test("a shock that costs nothing in any sample is still drawn", () => {
  const [mean, lower, upper] = [of(0, 0), of(0, 0), of(0, 0)];
  const total = { mean: 0, lower: 0, upper: 0, values: of(0, 0, 0) };
  const { html } = stressReport({
    run: { ...run, shock: of(0, 0), results: [{ ...result, mean, lower, upper, total }] },
    provenance,
  });
  expect(html).toContain("Distribution of the total loss");
  expect(html).toContain("It does not spread.");
  expect(html).not.toMatch(/NaN|Infinity|undefined/);
});

test("each score of an analysis stands beside that of size alone", () => {
  const bySize = { strength: "out" as const, rankCorrelation: 0.95, topTenOverlap: 0.8 };
  const key = { split: null, aggregation: "prefix:2", target: null, model: "m", analysis: "esri" };
  const scores = [{ ...key, rankCorrelation: 0.9, topTenOverlap: 0.7, totalError: -0.031, coverage: 0.85, bySize }];
  const [{ header, rows }] = analysisScoreTables({ scores, failures: [], warnings: [] });
  expect(header).toEqual(["Model", "Rank", "Rank (size)", "Top ten", "Top ten (size)", "Total", "In band"]);
  expect(rows).toEqual([["m", "0.900", "0.950", "70%", "80%", "-3.10%", "85%"]]);
});
