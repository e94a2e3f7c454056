import { geoCentroid, geoDistance, sum } from "d3";
import type { Place } from "./base-map.js";

/** A map shows at least this share of the strength. */
const FRAMED = 0.95;
/** Of fewer places than this, none is left out. */
const FEWEST = 50;

export const isKnown = ([lon, lat]: Place): boolean => Number.isFinite(lon + lat);

/** The known places, without far ones of little strength if those would shrink the rest by much. */
export function framedPlaces(places: readonly Place[], strengths: readonly number[]): Place[] {
  const known = places.flatMap((place, at) => (isKnown(place) ? [{ place, strength: strengths[at] }] : []));
  const centre = geoCentroid({ type: "MultiPoint", coordinates: known.map(({ place }) => place) });
  const outward = known
    .map((site) => ({ ...site, distance: geoDistance(site.place, centre) }))
    .sort((a, b) => a.distance - b.distance);
  let missing = FRAMED * sum(outward, ({ strength }) => strength);
  // One node may hold nearly all the strength, so most of the places are kept in any case.
  let reach = outward[Math.floor(outward.length / 2)]?.distance ?? 0;
  for (const { strength, distance } of outward) {
    if (missing > 0) reach = Math.max(reach, distance);
    missing -= strength;
  }
  const limit = (outward.at(-1)?.distance ?? 0) > 1.5 * reach && outward.length >= FEWEST ? 1.05 * reach : Math.PI;
  return outward.filter(({ distance }) => !(distance > limit)).map(({ place }) => place);
}
