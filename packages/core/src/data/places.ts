/** Where the nodes lie: coordinates in degrees, or a table of all distances. No value is missing. */
export type Places =
  | { readonly lat: Float64Array; readonly lon: Float64Array }
  | {
      /** The distance of each pair i > j, at i·(i − 1)/2 + j. */
      readonly km: Float64Array;
    };

/** The Earth's mean radius. */
const RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

export function placeInTable(a: number, b: number): number {
  return a > b ? (a * (a - 1)) / 2 + b : (b * (b - 1)) / 2 + a;
}

/** The kilometres between two nodes; for coordinates, along the great circle. */
export function distanceBetween(places: Places): (a: number, b: number) => number {
  if ("km" in places) return (a, b) => (a === b ? 0 : places.km[placeInTable(a, b)]);
  const [x, y, z] = pointsOf(places.lat, places.lon);
  return (a, b) => {
    const chord = Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2 + (z[a] - z[b]) ** 2);
    return 2 * RADIUS_KM * arcsine(chord / 2);
  };
}

/** Within a country, seven terms of the series reach rounding, and are quicker than `Math.asin`. */
function arcsine(x: number): number {
  if (x > 1 / 16) return Math.asin(Math.min(1, x));
  const s = x * x;
  return x + x * s * (1 / 6 + s * (3 / 40 + s * (5 / 112 + s * (35 / 1152 + s * (63 / 2816 + s * (231 / 13312))))));
}

/** The x, y and z on the unit sphere, where neither the date line nor the poles are special. */
export function pointsOf(lat: Float64Array, lon: Float64Array): Float64Array[] {
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(lat.length));
  for (let node = 0; node < lat.length; node++) {
    const east = (lon[node] >= 180 ? lon[node] - 360 : lon[node]) * RADIANS;
    const fromAxis = Math.abs(lat[node]) === 90 ? 0 : Math.cos(lat[node] * RADIANS);
    x[node] = fromAxis * Math.cos(east);
    y[node] = fromAxis * Math.sin(east);
    z[node] = Math.sin(lat[node] * RADIANS);
  }
  return [x, y, z];
}

export function coordinatesOf(x: number, y: number, z: number): [lat: number, lon: number] {
  return [Math.atan2(z, Math.hypot(x, y)) / RADIANS, Math.atan2(y, x) / RADIANS];
}
