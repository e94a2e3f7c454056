import type { Airport, Flow } from "./flights.js";

export interface AirportTotal extends Omit<Airport, "state"> {
  readonly group: string;
  readonly strength_out: number;
  readonly strength_in: number;
}

/** What an analyst would have: each airport's departures and arrivals, and the flights from each state to each. */
export function analystTables(
  flights: readonly Flow[],
  airports: readonly Airport[],
): { totals: AirportTotal[]; stateFlows: Flow[] } {
  const stateOf = new Map(airports.map(({ id, state }) => [id, state]));
  const [departures, arrivals, between] = [0, 1, 2].map(() => new Map<string, number>());
  const add = (sums: Map<string, number>, key: string, value: number): unknown =>
    sums.set(key, (sums.get(key) ?? 0) + value);
  for (const { source, target, value } of flights) {
    add(departures, source, value);
    add(arrivals, target, value);
    add(between, `${stateOf.get(source)} ${stateOf.get(target)}`, value);
  }
  return {
    totals: airports.map(({ id, name, state, lat, lon }) => ({
      id,
      group: state,
      strength_out: departures.get(id) ?? 0,
      strength_in: arrivals.get(id) ?? 0,
      name,
      lat,
      lon,
    })),
    stateFlows: [...between.keys()].sort().map((pair) => {
      const [source, target] = pair.split(" ");
      return { source, target, value: between.get(pair) ?? 0 };
    }),
  };
}
