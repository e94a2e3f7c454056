import { expect, test } from "vitest";
import { analystTables } from "../src/analyst-tables.js";

test("an airport's totals are its departures and arrivals, and flights between states keep their direction", () => {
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
  expect(totals.map(({ id, group, strength_out, strength_in }) => [id, group, strength_out, strength_in])).toEqual([
    ["LAX", "CA", 5, 3],
    ["SFO", "CA", 4, 5],
    ["JFK", "NY", 3, 4],
  ]);
  expect(stateFlows).toEqual([
    { source: "CA", target: "CA", value: 5 },
    { source: "CA", target: "NY", value: 4 },
    { source: "NY", target: "CA", value: 3 },
  ]);
});
