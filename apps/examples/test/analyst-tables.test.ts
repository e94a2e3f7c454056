import { expect, test } from "vitest";
import { analystTables } from "../src/analyst-tables.js";

test("an airport's total counts flights in and out, and both directions between states add up", () => {
  const airports = [
    ["LAX", "CA"],
    ["SFO", "CA"],
    ["JFK", "NY"],
  ].map(([id, state]) => ({ id, state, name: id, lat: 0, lon: 0 }));
  const flights = [
    ["LAX", "SFO", 5],
    ["JFK", "LAX", 3],
    ["SFO", "JFK", 4],
  ].map(([source, target, value]) => ({ source, target, value }));
  const { totals, stateFlows } = analystTables(flights, airports);
  expect(totals.map(({ id, group, strength }) => [id, group, strength])).toEqual([
    ["LAX", "CA", 8],
    ["SFO", "CA", 9],
    ["JFK", "NY", 7],
  ]);
  expect(stateFlows).toEqual([
    { source: "CA", target: "CA", value: 5 },
    { source: "CA", target: "NY", value: 7 },
  ]);
});
