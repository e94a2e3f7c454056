import { csvParse, csvParseRows } from "d3-dsv";
import { expect, test } from "vitest";
import { tutorialTables } from "../src/tutorial-tables.js";

test("the tutorial's tables hold the flights within the West, and its accounts all flights", () => {
  const airports = [
    ["LAX", "CA"],
    ["SFO", "CA"],
    ["SEA", "WA"],
    ["JFK", "NY"],
  ].map(([id, state]) => ({ id, state, name: id, lat: 0, lon: 0 }));
  const flights = [
    ["LAX", "SFO", 5],
    ["LAX", "SEA", 2],
    ["JFK", "LAX", 3],
    ["LAX", "JFK", 4],
  ].map(([source, target, value]) => ({ source, target, value }));
  const files = tutorialTables(flights, airports);
  const table = csvParseRows(files["states.csv"]);
  const cell = (row, column) => table.find(([label]) => label === row)[table[1].indexOf(column)];
  expect([cell("CA", "CA"), cell("CA", "WA"), cell("WA", "CA"), cell("Total", "Total")]).toEqual(["5", "2", "0", "7"]);
  expect(csvParse(files["surveyed.csv"])[0]).toMatchObject({ strength_out: "7", degree_out: "2", degree_in: "0" });
  expect(csvParse(files["accounts.csv"])[0]).toMatchObject({ id: "LAX", revenue: "11", costs: "3" });
});
