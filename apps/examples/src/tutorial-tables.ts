import { randomStream } from "@regrain/core";
import { csvFormat, csvFormatRows } from "d3-dsv";
import { analystTables } from "./analyst-tables.js";
import type { Airport, Flow } from "./flights.js";

const WEST = ["AZ", "CA", "CO", "ID", "MT", "NM", "NV", "OR", "UT", "WA", "WY"];
const SURVEYED = 30;

/** The tutorial's files by name: the flights within the western states, as an analyst might come by them. */
export function tutorialTables(allFlights: readonly Flow[], allAirports: readonly Airport[]): Record<string, string> {
  const western = new Set(allAirports.filter(({ state }) => WEST.includes(state)).map(({ id }) => id));
  const flights = allFlights.filter(({ source, target }) => western.has(source) && western.has(target));
  const ids = new Set(flights.flatMap(({ source, target }) => [source, target]));
  const airports = allAirports.filter(({ id }) => ids.has(id));
  const { totals, stateFlows } = analystTables(flights, airports);

  const random = randomStream(1, "survey");
  const lots = new Map(airports.map(({ id }) => [id, random()]));
  const surveyed = [...lots].sort(([, a], [, b]) => a - b).slice(0, SURVEYED);
  const answers = new Map(
    surveyed.map(([id]) => [
      id,
      {
        degree_out: flights.filter(({ source }) => source === id).length,
        degree_in: flights.filter(({ target }) => target === id).length,
      },
    ]),
  );
  const accounts = analystTables(allFlights, allAirports)
    .totals.filter(({ id }) => ids.has(id))
    .map(({ id, name, strength_out, strength_in }) => ({ id, revenue: strength_out, costs: strength_in, name }));

  return {
    "states.csv": publishedTable(stateFlows),
    "airports.csv": csvFormat(totals),
    "surveyed.csv": csvFormat(totals.map((row) => ({ ...row, ...answers.get(row.id) }))),
    "accounts.csv": csvFormat(accounts),
    "routes.csv": csvFormat(flights),
  };
}

/** A matrix with a title, totals and a footnote, as a statistical office would lay it out. */
function publishedTable(flows: readonly Flow[]): string {
  const labels = [...WEST, "Total"];
  const cell = (row: string, column: string): number =>
    flows
      .filter(({ source, target }) => [source, "Total"].includes(row) && [target, "Total"].includes(column))
      .reduce((sum, { value }) => sum + value, 0);
  return csvFormatRows([
    ["Flights between the western states in 2008"],
    ["From \\ to", ...labels],
    ...labels.map((row) => [row, ...labels.map((column) => `${cell(row, column)}`)]),
    ["Source: US Bureau of Transportation Statistics"],
  ]);
}
