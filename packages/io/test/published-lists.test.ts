import { describe, expect, it } from "vitest";
import { codesOf, edges, failure } from "./helpers.js";
import { xlsx } from "./writers.js";

const SECTORS = ["Farms", "Mills", "Shops", "Banks"];
const BLOCK = [
  [18, 22, 7, 57],
  [32, 96, 50, 43],
  [88, 38, 88, 15],
  [85, 98, 31, 66],
];
const FLOW = 834;
const CELLS = SECTORS.flatMap((from, row) => SECTORS.map((to, column) => [from, to, BLOCK[row][column]]));

const read = (rows, options) => edges(rows.map(String).join("\n"), { directed: true, ...options });
const summary = ({ ids, rows }) => [ids.length, rows.reduce((sum, row) => sum + row[2], 0)];
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The flags in a message, as options. */
const adviceIn = ({ message }) =>
  Object.fromEntries(
    [...message.matchAll(/--(range|source|target|value)(-column)? ([\w:]+)/g)].map(([, key, isColumn, value]) => [
      isColumn ? `${key}Column` : key,
      value,
    ]),
  );

async function followingAdvice(rows, options, steps = 1) {
  if (steps === 0) return read(rows, options);
  const refusal = await read(rows, options).then(
    () => expect.unreachable(),
    (error) => error,
  );
  return followingAdvice(rows, { ...options, ...adviceIn(refusal) }, steps - 1);
}

describe("a whole table that is stacked into a list gives its block", () => {
  it.each([
    ["the OECD", ["AUS_HFCE", "AUS_GFCF", "AUS_INVNT"], ["TLS", "VA"], "OUT"],
    ["WIOD", ["CONS_h", "GFCF", "INVEN"], ["TXSP", "VA"], "GO"],
    ["FIGARO", ["AT_P3_S14", "AT_P51G", "AT_P5M"], ["W2_D1", "W2_OP_RES"]],
    ["the BEA's summary", ["F010", "F02S", "F02E", "F06C"], ["V001", "V003"]],
    ["Destatis", ["Exporte", "Ausrüstungen", "Bauten"], ["Arbeitnehmerentgelt", "Abschreibungen"], "Produktionswert"],
  ])("as named by %s", async (_, uses, inputs, output) => {
    const final = (sector) => uses.map((_, use) => 40 + 13 * sector + 7 * use * use);
    const added = (sector) => inputs.map((_, input) => 90 + 11 * sector * (input + 1));
    const outputOf = (sector) => sum(BLOCK[sector]) + sum(final(sector));
    const rows = [
      ...SECTORS.flatMap((from, sector) => [
        ...CELLS.filter(([source]) => source === from),
        ...uses.map((use, at) => [from, use, final(sector)[at]]),
        ...(output ? [[from, output, outputOf(sector)]] : []),
      ]),
      ...inputs.flatMap((input, at) => SECTORS.map((to, sector) => [input, to, added(sector)[at]])),
      ...(output ? SECTORS.map((to, sector) => [output, to, outputOf(sector)]) : []),
    ];
    const table = await read([["source,target,value"], ...rows]);
    expect([summary(table), codesOf(table)]).toEqual([[4, FLOW], ["margins-skipped"]]);
  });
});

it("firms that are named like margins stay, since each has few partners", async () => {
  const named = ["Importe Müller,Farms,5", "Mills,Exporte Schmidt,5", "Wages Bakery,Shops,5"];
  expect(summary(await read([["source,target,value"], ...CELLS, ...named]))).toEqual([7, FLOW + 15]);
});

it("a world that is more than the listed partners together is pointed out", async () => {
  const world = SECTORS.map((from, row) => [from, "World", 2 * sum(BLOCK[row])]);
  const { warnings } = await read([["exporter,importer,value"], ...CELLS, ...world]);
  expect(warnings).toEqual([failure("possible-total", /--exclude World/)]);
});

describe("following the advice finds the values", () => {
  it.each([
    [
      "beside a flow that is a code",
      [["from,to,flow,euros"], ...CELLS.map(([from, to, value]) => [from, to, 2, value])],
    ],
    ["beside a flow that counts up", [["flow,from,to,tonnes"], ...CELLS.map((cell, row) => [row + 1, ...cell])]],
    ["with a year in front", CELLS.map((cell) => [2020, ...cell]), { headerRow: 0 }],
    ["with a year before them", CELLS.map(([from, to, value]) => [from, to, 2020, value]), { headerRow: 0 }],
  ])("%s", async (_, rows, options) => expect(summary(await followingAdvice(rows, options))).toEqual([4, FLOW]));

  it("inside totals without labels, one side after the other", async () => {
    const rows = SECTORS.map((from, row) => [from, ...BLOCK[row], sum(BLOCK[row])]);
    const table = await followingAdvice([["", ...SECTORS, ""], ...rows, ["", 223, 254, 176, 181, FLOW]], {}, 2);
    expect(summary(table)).toEqual([4, FLOW]);
  });
});

it.each(["1,2,3", "A,B,1", "(1),(2),(3)"])("a row %s under the header counts the columns", async (ruler) => {
  const table = await read([["source,target,value"], [ruler], ...CELLS]);
  expect([summary(table), codesOf(table)]).toEqual([[4, FLOW], ["rows-skipped"]]);
});

it.each(["1,2,3 / 2,3,1 / 3,1,1 / 1,3,1", "A,B,1 / B,C,2 / C,A,2 / A,C,1"])("but %s is all data", async (rows) =>
  expect(summary(await read(["source,target,value", ...rows.split(" / ")]))).toEqual([3, 6]),
);

it("amounts in different units get a warning, though no pair repeats", async () => {
  const { warnings } = await read([["from,to,OBS_VALUE,UNIT_MULT"], ["a,b,5,3"], ["b,a,7,6"]]);
  expect(warnings).toEqual([failure("column-ignored", /"UNIT_MULT".*No unit was converted/)]);
});

it("SDMX headers in small letters may have a description", async () => {
  const header = ["prod_na: Products,induse: Industries,OBS_VALUE,geo: Country"];
  const rows = ["AT: Austria", "BE: Belgium"].flatMap((geo) => CELLS.map((cell) => [...cell, geo]));
  expect(summary(await read([header, ...rows], { where: ["geo=AT"] }))).toEqual([4, FLOW]);
});

it("joining the labels joins ranges, and names what is left over", async () => {
  const rows = ["CPA_A01,B,1", "CPA_B,C10-C12,2", "CPA_C10-12,F,3", "CPA_F,A01,4", "CPA_L68,L68B,5"];
  const table = await read([["source,target,value"], ...rows], { joinLabels: true });
  expect(table.ids.toSorted()).toEqual(["A01", "B", "C10-C12", "F", "L68", "L68B"]);
  expect(table.warnings).toEqual([failure("one-sided-labels", /"L68".*"L68B"/)]);
});

describe("in a workbook, an empty source", () => {
  const book = (rows) => edges(xlsx({ flows: [["source", "target", "value"], ...rows] }), { directed: true });

  it("is the one above, if each is written once", async () => {
    const table = await book(CELLS.map(([from, ...rest], row) => [row % 4 === 0 ? from : "", ...rest]));
    expect([table.rows, codesOf(table)]).toEqual([CELLS, ["labels-filled"]]);
  });

  it("is refused among sources that repeat", () =>
    expect(book(CELLS.map(([from, ...rest], row) => [row === 5 ? "" : from, ...rest]))).rejects.toThrow(/is empty/));
});
