// Ordinary tables that resemble published ones in some way, and must be read cell for cell.
import { expect, it } from "vitest";
import { edges, nodes } from "./helpers.js";
import { columnsOf, parquet } from "./writers.js";

const rowsOf = (text) => text.split(" / ").map((row) => row.split(","));
const lines = (text) => text.replaceAll(" / ", "\n");
const cellsOf = ([[, ...columns], ...rows]) =>
  rows.flatMap(([label, ...cells]) =>
    cells.flatMap((cell, at) => (Number(cell) > 0 ? [[String(label), String(columns[at]), Number(cell)]] : [])),
  );
const MATRIX = { layout: "matrix" };

it.each([
  ["dashes for no flow", "supplier,N,E,S,W,Port,Hill / Acme,2,-,-,2,5,- / Bolt,5,-,4,-,-,- / Cask,6,7,4,9,-,2", MATRIX],
  ["numbered columns", "supplier,Shop 1,Shop 2,Shop 3,Shop 4 / a,2,1,3,1 / b,1,2,2,5 / c,3,4,1,2 / d,4,3,6,2", MATRIX],
  ["only ones", "supplier,S1,S2,S3,S4,S5 / Acme,1,1,1,1,1 / Bolt,,,1,,1 / Cask,,1,,1,", MATRIX],
  ["codes out of order", "supplier,4711,1071,5610 / Acme,20,15,7 / Bolt,5,11,4", MATRIX],
  ["a row that equals the header", "id,1,2,3 / 1,0,5,2 / 2,4,0,7 / 3,6,1,0 / 4,1,2,3 / 5,9,2,2"],
  [
    "hubs that pass on all that they get",
    ",A,B,C,X,Y / A,0,10,0,20,20 / B,0,0,5,30,15 / C,0,0,0,10,15 / M,30,15,10,0,0 / P,20,25,10,0,0",
  ],
  ["banks that lend to households", ",a,b,Households,Government / a,0,5,3,9 / b,2,0,8,1"],
  [
    "margins that are asked for",
    ",a,b,Households,Exports / a,1,5,3,9 / b,2,4,8,1",
    { select: ["?", "Households", "Exports"] },
  ],
  ["a firm with a foreign word for total", ",a,b,Totale Zorg / a,0,4,9 / b,2,0,3 / Totale Zorg,7,1,0"],
  [
    "three tiers with like codes",
    ",W1,W2,W3,S1,S2,S3 / P1,9,3,4,,, / P2,2,8,1,,, / P3,6,1,5,,, / W1,,,,3,8,2 / W2,,,,7,1,9 / W3,,,,4,4,6",
  ],
])("a matrix with %s", async (_, text, options) =>
  expect((await edges(lines(text), { directed: true, ...options })).rows).toEqual(cellsOf(rowsOf(text))),
);

it.each(["from", "origin sector"])(
  "a numbered Parquet matrix under %s, whose last column looks like labels",
  async (corner) => {
    const rows = [
      [corner, "1", "2", "3", "4"],
      ...rowsOf("1,0,5,7,2 / 2,6,0,9,3 / 3,8,8,0,1 / 4,9,5,6,0").map((row) => row.map(Number)),
    ];
    expect((await edges(parquet(columnsOf(rows)), { directed: true })).rows).toEqual(cellsOf(rows));
  },
);

it.each([
  ["a first row like a ruler", "source,target,value / A,B,1 / AA,B,5 / AB,A,7 / AC,AB,2"],
  [
    "banks that lend to governments",
    "from,to,value / a,b,3 / b,a,5 / a,Households,1 / b,Central government,9 / a,Local government,2",
  ],
  ["a second value with a note", "source,target,weight,value:eur / a,b,1,4 / b,c,4,5"],
  ["an expected weight beside w", "source,target,w,expected_weight / a,b,1,4 / b,c,4,5"],
])("a list with %s", async (_, text) => {
  const rows = rowsOf(text)
    .slice(1)
    .map(([source, target, value]) => [source, target, Number(value)]);
  expect((await edges(lines(text), { directed: true })).rows).toEqual(rows);
});

it("a node table's columns keep their roles beside units and like-named columns", async () => {
  const table = await nodes("id,id:wikidata,sector,sector: text,Latitude (degree N),lng (degree)\na,Q1,x,foo,50,4");
  expect([table.ids, table.columns.group, [...table.lat], [...table.lon]]).toEqual([["a"], ["x"], [50], [4]]);
});
