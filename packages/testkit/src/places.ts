import {
  buildNetwork,
  distanceBetween,
  type Grouping,
  type NamedNetwork,
  type Places,
  type Random,
} from "@regrain/core";

/** Each group is a region about 100 km across, somewhere in a country of some 500 km. */
export function madeUpPlaces({ groups, groupOf }: Grouping, random: Random): Places {
  const along = (start: number, width: number): Float64Array => {
    const centres = Float64Array.from({ length: groups }, () => start + width * random());
    return Float64Array.from(groupOf, (group) => centres[group] + (width / 5) * random());
  };
  return { lat: along(48, 4.5), lon: along(3, 7) };
}

export function asDistanceTable(places: Places, size: number): Places {
  const between = distanceBetween(places);
  const km: number[] = [];
  for (let a = 1; a < size; a++) for (let b = 0; b < a; b++) km.push(between(a, b));
  return { km: Float64Array.from(km) };
}

/** The same links with flows that fall with distance, so that a model has a decay to find. */
export function withDecay(network: NamedNetwork, places: Places): NamedNetwork {
  const { source, target } = network;
  const between = distanceBetween(places);
  const round = network.weight.every(Number.isInteger) ? Math.ceil : Number;
  const weight = network.weight.map((flow, link) => round(flow / (1 + between(source[link], target[link]) / 50) ** 2));
  return buildNetwork({ ...network, weight }, network);
}
