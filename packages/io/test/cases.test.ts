import { unwrap } from "@regrain/core";
import { expect, it } from "vitest";
import { inspectFile } from "../src/index.js";
import { codesOf, edgesAt, failure, fixture } from "./helpers.js";

const path = (name) => fixture(`cases/${name}`);
const inspect = async (name, options) => unwrap(await inspectFile(path(name), { directed: true, ...options }));
const ends = (sourceColumn, targetColumn, valueColumn) => ({ sourceColumn, targetColumn, valueColumn });
const BLOCK = { nodes: 4, links: 11, selfLoops: 4, total: 827 };
const MARGINS = ["totals-skipped", "margins-skipped"];

// The files that need a flag from a message are read by following it, in the command's tests.
it.each([
  ["eurostat-tsv/flows.tsv", ends("partner", "geo", "2021"), { nodes: 4, links: 12, total: 875 }, ["values-flagged"]],
  ["flagged-values/flows.csv", {}, BLOCK, ["values-flagged"]],
  ["ids-differ-in-case/edges.csv", {}, { nodes: 4 }, ["similar-ids"]],
  ["ids-differ-in-case/nodes.csv", {}, { groups: 5 }, ["similar-ids"]],
  [
    "nested-totals-in-list/flows.csv",
    ends("WoonregioS", "WerkregioS", "5"),
    { ...BLOCK, total: expect.closeTo(82.7, 9) },
    ["totals-skipped"],
  ],
  ["numbered-margins-merge/flows.csv", {}, BLOCK, MARGINS],
  ["parquet-binary-ids/hashed.parquet", {}, { nodes: 5000 }, []],
  ["parquet-binary-ids/fixed16.parquet", {}, { nodes: 3 }, []],
  ["parquet-decimal-ids/flows.parquet", {}, { nodes: 5, links: 3 }, []],
  ["parquet-pandas-matrix/io.parquet", {}, { nodes: 3, links: 6, total: 44 }, []],
  ["parquet-part-folder/flows.parquet", {}, { links: 200 }, []],
  [
    "suppressed-diagonal-unreported/table.csv",
    {},
    { links: 5, selfLoops: 1, total: 140, suppressed: 2 },
    ["suppressed-cells"],
  ],
  ["total-named-in-description/flows.csv", {}, BLOCK, MARGINS],
  ["two-level-labels/flows.csv", {}, BLOCK, []],
  ["two-tables-in-one-sheet/flows.xlsx", { headerRow: 2 }, BLOCK, ["several-tables"]],
  ["two-tables-in-one-sheet/flows.xlsx", { range: "A10:E14" }, { ...BLOCK, total: 1654 }, []],
  ["xlsx-chart-sheet/flows.xlsx", {}, { links: 4, total: 100 }, []],
  ["xlsx-no-cell-references/flows.xlsx", {}, { links: 4, total: 100 }, []],
  ["xlsx-stray-cells-memory/flows.xlsx", {}, { links: 2 }, []],
  ["zipped-csv/flows.csv.zip", {}, BLOCK, []],
])("%s is read as it was meant", async (name, options, table, codes) => {
  const inspection = await inspect(name, options);
  expect([inspection.tables, codesOf(inspection)]).toMatchObject([[table], codes]);
});

it.each(["flows", "with-1"])("dates count from 1904 if the workbook says so, as in %s.xlsx", async (name) => {
  const { tables } = await inspect(`xlsx-date1904-true/${name}.xlsx`, { split: "day" });
  expect(tables.map(({ split }) => split)).toEqual(["2020-01-01", "2020-01-02"]);
});

it("XlsxWriter's zero is not a formula's result", () =>
  expect(inspect("xlsx-formula-cached-zero/flows.xlsx")).rejects.toMatchObject(failure("bad-cells", /uncomputed/)));

it("codes keep the zeros that their cells show", async () => {
  const { ids } = await edgesAt(path("xlsx-zero-padded-codes/codes.xlsx"));
  expect(ids.toSorted()).toEqual(["0111", "0113", "1101", "1102", "4711"]);
});
