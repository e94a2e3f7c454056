// US domestic flights in 2008 (Bureau of Transportation Statistics), from the npm package vega-datasets.
import { readFileSync } from "node:fs";
import { csvParse } from "d3-dsv";
import { resolve } from "import-meta-resolve";

export interface Flow {
  readonly source: string;
  readonly target: string;
  readonly value: number;
}

export interface Airport {
  readonly id: string;
  readonly name: string;
  readonly state: string;
  readonly lat: number;
  readonly lon: number;
}

/** The package writes "NA" for the state of these: Carlsbad, Hilton Head, Marquette and State College. */
const MISSING_STATES: Readonly<Record<string, string>> = { CLD: "CA", HHH: "SC", MQT: "MI", SCE: "PA" };

// The package's own loader would fetch the files from the web.
function readData(name: string): Record<string, string>[] {
  return csvParse(readFileSync(new URL(`../data/${name}`, resolve("vega-datasets", import.meta.url)), "utf8"));
}

/** The number of flights on each route, and the airports that have any. */
export function loadFlights(): { flights: Flow[]; airports: Airport[] } {
  const flights = readData("flights-airport.csv").map(({ origin, destination, count }) => ({
    source: origin,
    target: destination,
    value: Number(count),
  }));
  const served = new Set(flights.flatMap(({ source, target }) => [source, target]));
  const airports = readData("airports.csv")
    .filter(({ iata }) => served.has(iata))
    .map(({ iata, name, state, latitude, longitude }) => ({
      id: iata,
      name,
      state: MISSING_STATES[iata] ?? state,
      lat: Number(latitude),
      lon: Number(longitude),
    }));
  return { flights, airports };
}
