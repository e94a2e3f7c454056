import { unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import { readKnown } from "../src/index.js";
import { codesOf, edges, failure, file } from "./helpers.js";

const read = (lines, options) => edges(lines.join("\n"), { directed: true, ...options });
const summary = ({ ids, rows }) => [ids.toSorted(), rows.reduce((sum, row) => sum + row[2], 0)];

const BLOCK = [
  [18, 22, 0, 57],
  [32, 96, 50, 43],
  [88, 38, 88, 15],
  [85, 98, 31, 66],
];
const [SALES, COSTS, FLOW] = [[97, 221, 229, 280], [223, 254, 169, 181], 827];
const OUTPUT = [400, 510, 620, 730];
const HOUSEHOLDS = [103, -11, 191, 250];
const EXPORTS = [200, 300, 200, 200];
const ADDED = OUTPUT.map((output, at) => output - COSTS[at]);

/** A whole table that balances. Each label is a list of cells. */
function whole(header, rowLabels, [added, output] = [["Value added"], ["Output"]]) {
  return [
    ...header,
    ...BLOCK.map((cells, at) => [...rowLabels[at], ...cells, HOUSEHOLDS[at], EXPORTS[at], OUTPUT[at]]),
    [...added, ...ADDED, "", "", ""],
    [...output, ...OUTPUT, "", "", ""],
  ].map((cells) => cells.join(","));
}
const USES = ["Household consumption", "Exports", "Total use"];
const labelled = (rows, columns = rows) =>
  whole(
    [["", ...columns, ...USES]],
    rows.map((label) => [label]),
  );
const FIRST = ["Farms", "Mills", "Shops"];

describe("the last sector of a whole table stays", () => {
  it.each(["Government", "Households", "Private households", "Energy 1)"])("if it is called %s", async (last) =>
    expect(summary(await read(labelled([...FIRST, last])))).toEqual([[...FIRST, last].toSorted(), FLOW]),
  );

  it.each(["Energy 1)", "Energy (a)", "Energy*", "Energy¹"])("if only its row is marked, as in %s", async (marked) => {
    const table = await read(labelled([...FIRST, marked], [...FIRST, "Energy"]));
    expect(summary(table)).toEqual([["Energy", ...FIRST], FLOW]);
    expect(codesOf(table)).toContain("footnote-marks");
  });

  it("if its row and its column are worded differently", async () => {
    const table = await read(labelled([...FIRST, "Other services"], [...FIRST, "Rest"]));
    expect([summary(table)[1], codesOf(table)]).toEqual([FLOW, expect.arrayContaining(["one-sided-labels"])]);
  });
});

it("labels with and without a mark are two nodes if both buy and sell", async () => {
  const labels = ["A", "A*", "B (1)", "B (2)"];
  const table = await read([`,${labels}`, ...BLOCK.map((cells, at) => `${labels[at]},${cells}`)]);
  expect([summary(table), table.warnings]).toEqual([[labels, FLOW], []]);
});

describe("codes and descriptions", () => {
  const CODES = ["A", "C", "G", "K"];
  const NAMES = [...FIRST, "Banks"];

  it.each([
    ["SDMX", (code, name) => `${code}:${name}`],
    ["Eurostat's browser", (code, name) => `[${code}] ${name}`],
  ])("in one cell, as from %s, still name the margins", async (_, join) => {
    const ids = CODES.map((code, at) => join(code, NAMES[at]));
    const lines = ids.flatMap((id, at) => [
      ...ids.map((other, column) => `${id},${other},${BLOCK[at][column]}`),
      `${id},${join("TOTAL", "Total")},${SALES[at]}`,
      `${id},${join("P3_S14", "Final consumption expenditure by households")},${HOUSEHOLDS[at]}`,
      `${id},${join("P6", "Exports")},${EXPORTS[at]}`,
      `${join("TOTAL", "Total")},${id},${COSTS[at]}`,
      `${join("D1", "Compensation of employees")},${id},${ADDED[at]}`,
      `${join("P1", "Output")},${id},${OUTPUT[at]}`,
    ]);
    expect(summary(await read(["prod_na,induse,OBS_VALUE", ...lines]))).toEqual([ids, FLOW]);
  });

  const described = (header) =>
    whole(
      header,
      CODES.map((code, at) => [code, NAMES[at]]),
      [
        ["", "Value added"],
        ["", "Output"],
      ],
    );
  const [codeRow, nameRow] = [
    ["", "", ...CODES, "", "", ""],
    ["", "", ...NAMES, ...USES],
  ];

  it.each([
    ["codes above descriptions", [codeRow, nameRow]],
    ["descriptions above codes", [nameRow, codeRow]],
    ["column numbers under both", [codeRow, nameRow, ["Code", "Product", 1, 2, 3, 4, 5, 6, "7=1+…+6"]]],
  ])("in rows of their own are not joined: %s", async (_, header) => {
    const [ids, flow] = summary(await read(described(header)));
    expect([CODES, NAMES.toSorted()]).toContainEqual(ids);
    expect(flow).toBe(FLOW);
  });
});

it("a first sector whose flows happen to be 1, 2, 3 is no row of column numbers", async () =>
  expect(summary(await read([",a,b,c", "a,1,2,3", "b,5,7,4", "c,9,6,8"]))).toEqual([["a", "b", "c"], 45]));

it("a row of dashes without a label is passed over", async () =>
  expect(summary(await read([",a,b,c", ",-,-,-", "a,1,2,3", "b,5,7,4", "c,9,6,8"]))).toEqual([["a", "b", "c"], 45]));

it("the advice on keeping the margins leads to the table without its totals", async () => {
  const lines = labelled([...FIRST, "Banks"]);
  const { warnings } = await read(lines);
  expect(warnings.at(-1)).toEqual(failure("margins-skipped", /--keep-margins, and --drop-bad-cells/));
  const [ids, flow] = summary(await read(lines, { keepMargins: true, dropBadCells: true }));
  expect(ids).toEqual([...FIRST, "Banks", "Household consumption", "Exports", "Value added"].toSorted());
  expect(flow).toBe(FLOW + (103 + 191 + 250) + 900 + (2260 - FLOW));
});

it("Eurostat's mark of confidentiality is a flag, alone or after another", async () => {
  const lines = ["source,target,value", "a,b,57 p@C", "b,a,3 @C", "a,c,: @C"];
  await expect(read(lines)).rejects.toThrow(/1 suppressed cell/);
  expect(summary(await read(lines.slice(0, 3)))).toEqual([["a", "b"], 60]);
});

it("known flows of several years are not added up in silence, and the advice names no flag that they lack", async () => {
  const path = file("source,target,value,year\na,b,5,2020\na,b,6,2021\n");
  const { warnings } = unwrap(await readKnown(path, { directed: true }));
  expect(warnings).toEqual([failure("column-ignored", /"year".*remove the other rows.*--split year/)]);
  expect(warnings[0].message).not.toContain("--where");
});
