import { expect, test } from "vitest";
import { loadFlights } from "../src/flights.js";

test("every airport has a real state, also the four for which the source has none", () => {
  const { airports } = loadFlights();
  const states = new Set(airports.map(({ state }) => state));
  expect(states).not.toContain("NA");
  // Delaware had no scheduled flights in 2008; Puerto Rico and the Virgin Islands did.
  expect(states.size).toBe(50 - 1 + 2);
  for (const id of ["CLD", "HHH", "MQT", "SCE"]) {
    const { state, lat, lon } = airports.find((airport) => airport.id === id);
    const near = airports.filter((other) => other.id !== id && Math.hypot(other.lat - lat, other.lon - lon) < 2);
    expect(near.map((other) => other.state)).toContain(state);
  }
});
