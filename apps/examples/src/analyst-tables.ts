import type { Airport, Flow } from "./flights.js";

export interface AirportTotal extends Omit<Airport, "state"> {
  readonly group: string;
  readonly strength: number;
}

/** What an analyst would have: each airport's flights in and out, and the flights between each pair of states. */
export function analystTables(
  flights: readonly Flow[],
  airports: readonly Airport[],
): { totals: AirportTotal[]; stateFlows: Flow[] } {
  const stateOf = new Map(airports.map(({ id, state }) => [id, state]));
  const strength = new Map<string, number>();
  const between = new Map<string, number>();
  const add = (sums: Map<string, number>, key: string, value: number): unknown =>
    sums.set(key, (sums.get(key) ?? 0) + value);
  for (const { source, target, value } of flights) {
    add(strength, source, value);
    add(strength, target, value);
    add(between, [stateOf.get(source), stateOf.get(target)].sort().join(" "), value);
  }
  return {
    totals: airports.map(({ id, name, state, lat, lon }) => ({
      id,
      group: state,
      strength: strength.get(id) ?? 0,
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
