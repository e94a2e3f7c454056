import { readFileSync } from "node:fs";
import { createRegistry, definePlugin, reconstruct, unwrap } from "@regrain/core";
import { describe, expect, test } from "vitest";
import { amount, score } from "../src/format.js";
import {
  benchmarkTables,
  describeBenchmark,
  describeReconstruction,
  reconstructionTables,
} from "../src/tables/index.js";
import { edgeTable, PLUGINS, registry, ring, runBenchmark, towns } from "./fixtures.js";

// Six nodes of strength 2 in three groups. With n of the six pairs of groups linked, e^(−16δ) = 1 − n/6.
const probability = (coarseLinks: number) => 1 - (1 - coarseLinks / 6) ** 0.25;
const FOUR = { split: "four", edges: ring("a1 a2 b1 c1 c2 b2") };
const THREE = { split: "three", edges: ring("a1 b1 c1 a2 b2 c2") };
const COMPLETE = { split: "complete", edges: ring("a1 a2 b1 b2 c1 c2") };
const rings = (datasets, more = {}) => runBenchmark({ datasets, aggregations: ["prefix:1"], ...more });

const titled = (tables, title) => tables.find((table) => table.title.startsWith(title));
const column = ({ header, rows }, name) => rows.map((row) => row[header.indexOf(name)]);
const widthOf = ({ header, rows }) =>
  header.reduce((sum, text, at) => sum + 2 + Math.max(text.length, ...rows.map((row) => row[at].length)), 0);

describe("a benchmark's tables", () => {
  test("a single cell is one brief table of models by scores", async () => {
    const brief = benchmarkTables(await rings([FOUR])).filter((table) => table.brief);
    expect(brief).toHaveLength(1);
    expect(column(brief[0], "Model")).toEqual(["wmsm", "cremb"]);
    expect(column(brief[0], "TPR")).toEqual([probability(4).toFixed(3), "*0.400"]);
  });

  test("the errors per split end in their mean, and only a calibrated model has coarse ones", async () => {
    const tables = benchmarkTables(await rings([FOUR, THREE]));
    const errors = [4, 3].map((links) => 1 - (15 * probability(links)) / 6);
    const table = titled(tables, "Errors of wmsm per split");
    expect(column(table, "RE_L (coarse)")).toEqual(["0.0000", "0.0000"]);
    expect(column(table, "RE_L (nodes)")).toEqual(errors.map((error) => error.toFixed(4)));
    expect(table.footer[table.header.indexOf("RE_L (nodes)")]).toBe(((errors[0] + errors[1]) / 2).toFixed(4));
    expect(titled(tables, "Errors of cremb per split").header).not.toContain("RE_L (coarse)");
    expect(titled(tables, "The coarse layer").footer.slice(0, 4)).toEqual(["Mean", "3", "3.5", (3.5 / 6).toFixed(4)]);
  });

  test("the improvement is signed in the model's favour, with its wins", async () => {
    const table = titled(benchmarkTables(await rings([FOUR, THREE], { baseline: "cremb" })), "Improvement over cremb");
    const p = (probability(4) + probability(3)) / 2;
    expect(column(table, "TPR")).toEqual([`${(100 * (p / 0.4 - 1)).toFixed(2)} (0/2)`]);
    expect(column(table, "TNR")).toEqual([`+${(100 * ((1 - p) / 0.6 - 1)).toFixed(2)} (2/2)`]);
  });

  test("a cell that failed is listed with its reason, and the means say that they lack it", async () => {
    const run = await rings([FOUR, COMPLETE]);
    const tables = benchmarkTables(run);
    expect(titled(tables, "Cells that could not").rows).toEqual([
      ["complete", "wmsm", run.summary.failures[0].message],
    ]);
    expect(column(titled(tables, "Scores"), "Fitted")).toEqual(["1/2", "2/2"]);
    expect(describeBenchmark(run).at(-1)).toBe("No fit was possible in 1 of 4 cells.");
  });

  test("a sweep has a row per cut, and columns for each target", async () => {
    const aggregations = ["ultrametric:100", "ultrametric:130"];
    const run = await runBenchmark({ datasets: [towns(120, 150)], aggregations, targets: ["ultrametric:20", "nodes"] });
    const table = titled(benchmarkTables(run), "Errors of wmsm per cut");
    expect(column(table, "Aggregation")).toEqual(aggregations);
    // Neighbouring towns are 1.1°, 1.3°, 1.5°, … apart, at 71.5 km a degree.
    expect(column(table, "Groups")).toEqual(["10", "8"]);
    expect(table.header).toEqual(expect.arrayContaining(["ARE_k (coarse)", "ARE_k (ultrametric:20)", "ARE_k (nodes)"]));
  });

  test("every score of another plugin is printed, and no brief table passes 110 characters", async () => {
    const names = Array.from({ length: 12 }, (_, at) => `their_score_${at}`);
    const metric = {
      name: "theirs",
      description: "Twelve scores",
      scores: Object.fromEntries(names.map((name) => [name, { description: name, better: "higher" }])),
      evaluate: () => ({ scores: Object.fromEntries(names.map((name) => [name, 0.25])) }),
    };
    const plugin = definePlugin({
      name: "theirs",
      version: "1.0.0",
      coreApi: 1,
      description: "Theirs",
      metrics: [metric],
    });
    const long = `wmsm:marks=${" ".repeat(120)}exponential`;
    const more = { registry: unwrap(createRegistry([...PLUGINS, plugin])), models: [long], baseline: "cremb" };
    const brief = benchmarkTables(await rings([FOUR, THREE], more)).filter((table) => table.brief);
    expect(brief.filter(({ title }) => title.startsWith("Scores")).flatMap(({ header }) => header)).toEqual(
      expect.arrayContaining(names),
    );
    expect(Math.max(...brief.map(widthOf))).toBeLessThanOrEqual(110);
  });

  test("the opening says by how much the link count is missed, and who was told it", async () => {
    const opening = describeBenchmark(await rings([FOUR])).join(" ");
    expect(opening).toContain("6 nodes and 6 links was hidden behind 3 groups (prefix:1)");
    expect(opening).toContain("wmsm expects 4 links (40% too few)");
    expect(opening).toContain("The true link count was given to cremb.");
  });
});

describe("a reconstruction's tables", () => {
  const ids = ["a1", "a2", "b1", "b2", "c1", "c2"];
  const nodes = { ids, columns: { group: ids.map(([group]) => group) }, strength: new Float64Array(6).fill(2) };
  const resultOf = (input) => unwrap(reconstruct({ registry, model: "wmsm", nodes, ...input })).result;

  test("give the expected links, and the opening gives the limits of the interval and of the mismatch", () => {
    const result = resultOf({
      coarse: edgeTable([
        ["a", "a", 1],
        ["a", "b", 2],
        ["b", "c", 2],
        ["c", "c", 1],
      ]),
    });
    expect(column(reconstructionTables([result])[0], "Expected links")).toEqual([(15 * probability(4)).toFixed(1)]);
    const opening = (gravityMismatch) => describeReconstruction([{ ...result, gravityMismatch }]).join(" ");
    expect(opening(0.2)).toMatch(
      /noise of the fit, not the error of the count.*The model balanced.*0\.20, within .* a low mismatch is no guarantee/,
    );
    expect(opening(0.5)).toContain("0.50, above the limit of 0.4.");
  });

  test("leave out what is not known", () => {
    const result = resultOf({ links: 6 });
    expect(reconstructionTables([result])[0].header).toEqual(["Model", "Nodes", "Total strength", "Expected links"]);
    expect(describeReconstruction([result]).at(-1)).toContain("cannot be checked");
  });

  test("print the first 30 of many splits, and keep all in a full table", () => {
    const result = resultOf({ links: 6 });
    const tables = reconstructionTables(Array.from({ length: 45 }, (_, at) => ({ ...result, split: `s${at}` })));
    expect(tables.map(({ brief, rows }) => [brief, rows.length])).toEqual([
      [true, 30],
      [false, 45],
      [false, 45],
    ]);
    expect(tables[0].title).toContain("the first 30 of 45");
  });
});

test("a small score keeps its digits, while the rounding of an exact fit reads as zero", () => {
  expect([0.04287, 2.5e-6, 3e-13, 12345.6, null].map((value) => score(value))).toEqual([
    "0.0429",
    "2.5e-6",
    "0.0000",
    "12,346",
    "–",
  ]);
  expect([4.8951e-11, 0.5, 3.002e12].map(amount)).toEqual(["4.895e-11", "0.5000", "3.002e12"]);
});

test("the tables load no library but core and its numerics", () => {
  const [seen, libraries] = [new Set<string>(), new Set<string>()];
  const follow = (url: URL) => {
    if (seen.has(url.href)) return;
    seen.add(url.href);
    for (const [, name] of readFileSync(url, "utf8").matchAll(/from "([^"]+)";/g)) {
      if (name.startsWith(".")) follow(new URL(name, url));
      else libraries.add(name);
    }
  };
  follow(new URL("../dist/tables/index.js", import.meta.url));
  expect([...libraries].sort()).toEqual(["@regrain/core", "@regrain/numerics"]);
});
