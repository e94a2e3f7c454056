import {
  type GeoProjection,
  geoAzimuthalEqualArea,
  geoBounds,
  geoCentroid,
  geoDistance,
  geoEqualEarth,
  geoPath,
  max,
} from "d3";
import type { MultiPoint } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { REGIONAL, WORLD } from "#atlas";
import { round } from "../drawing/svg.js";
import { type Markup, markup } from "../markup.js";

export type Place = [longitude: number, latitude: number];

export interface BaseMap {
  readonly projection: GeoProjection;
  readonly width: number;
  readonly height: number;
  /** `fillOf` may give a colour for a country's ISO 3166 alpha-3 code. */
  draw(fillOf: (code: string) => string | undefined): Markup;
}

/** Places that reach farther from their middle than this, in radians, need the whole world. */
const HEMISPHERE = 1.35;
/** At this many pixels per radian, the coarse coastline starts to show its corners. */
const DETAILED = 450;
/** About 3 km around a single place. */
const CLOSEST = 600_000;

const SEA = "#f1f6fa";
const LAND = "#e4e6e7";

/** An equal-area map that holds the places, no larger than `widest` by `tallest`. */
export function baseMap(places: readonly Place[], widest: number, tallest: number): BaseMap {
  const margin = widest / 38;
  const points: MultiPoint = { type: "MultiPoint", coordinates: [...places] };
  const [[west, south], [east, north]] = geoBounds(points);
  const middle: Place = [(west + east + (east < west ? 360 : 0)) / 2, (south + north) / 2];
  const global = (max(places, (place) => geoDistance(place, middle)) ?? 0) > HEMISPHERE;
  // North is up where most of the places are.
  const [meridian] = geoCentroid(points);
  const projection = global
    ? geoEqualEarth().rotate([-11, 0]).fitWidth(widest, { type: "Sphere" })
    : geoAzimuthalEqualArea()
        .rotate([-meridian, -middle[1]])
        .clipAngle(150)
        .fitSize([widest - 2 * margin, tallest - 2 * margin], points);
  if (!(projection.scale() < CLOSEST)) projection.scale(CLOSEST);
  const [[left, top], [right, bottom]] = geoPath(projection.translate([0, 0])).bounds(
    global ? { type: "Sphere" } : points,
  );
  const width = Math.min(widest, Math.max(0.7 * widest, right - left + 4 * margin));
  const height = global ? bottom - top : Math.max(tallest / 2, bottom - top + 2 * margin);
  projection.translate([(width - left - right) / 2, (height - top - bottom) / 2]).clipExtent([
    [0, 0],
    [width, height],
  ]);

  const draw: BaseMap["draw"] = (fillOf) => {
    const atlas: Topology<{ countries: GeometryCollection }> = JSON.parse(
      projection.scale() > DETAILED ? REGIONAL : WORLD,
    );
    const path = geoPath(projection).digits(1);
    const countries = feature(atlas, atlas.objects.countries).features.map((country) => {
      const [outline, fill] = [path(country), fillOf(String(country.id))];
      return outline && markup`<path d="${outline}"${fill && markup` fill="${fill}" fill-opacity="0.62"`}/>`;
    });
    const sea = global ? path({ type: "Sphere" }) : `M0,0H${round(width)}V${round(height)}H0Z`;
    return markup`<path d="${sea}" fill="${SEA}"/><g fill="${LAND}" stroke="#fff" stroke-width="0.6" stroke-linejoin="round">${countries}</g>`;
  };
  return { projection, width, height, draw };
}

/** Whether most of the ids are countries' codes. */
export function areCountries(ids: readonly string[]): boolean {
  const codes = new Set(Array.from(REGIONAL.matchAll(/"id":"(\w+)"/g), ([, code]) => code));
  return ids.length >= 5 && ids.filter((id) => codes.has(id)).length >= 0.8 * ids.length;
}
