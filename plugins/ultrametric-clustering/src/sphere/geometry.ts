import { type NodeTable, nameSome, RegrainError } from "@regrain/core";

/** The Earth's mean radius. */
const RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

/** Each node's x, y and z on the unit sphere, where neither the date line nor the poles are special. */
export function unitVectors({ ids, lat, lon }: NodeTable): Float64Array {
  if (!lat || !lon) {
    throw new RegrainError(
      "no-distance",
      "Clustering needs distances. Give a distance table (--distances), or a node table with lat and lon (--nodes).",
    );
  }
  const unknown = ids.filter((_, node) => Number.isNaN(lat[node]) || Number.isNaN(lon[node]));
  if (unknown.length > 0) {
    throw new RegrainError(
      "no-coordinates",
      `There are no coordinates for ${nameSome(unknown)}. Every node needs a row in the node table (--nodes), with ` +
        "its id spelled the same and a lat and a lon. Add them, leave those nodes out, or give --distances.",
    );
  }
  const offGlobe = ids.filter((_, node) => Math.abs(lat[node]) > 90 || lon[node] < -180 || lon[node] > 360);
  if (offGlobe.length > 0) {
    throw new RegrainError(
      "bad-coordinates",
      `The coordinates of ${nameSome(offGlobe)} are not on the globe. Give degrees, with lat from -90 to 90 and lon ` +
        "from -180 to 360, and check that the two columns are not swapped.",
    );
  }

  const points = new Float64Array(3 * ids.length);
  for (let node = 0; node < ids.length; node++) {
    // Two spellings of one place must give the very same vector, or a cut at 0 would part them.
    const east = (lon[node] >= 180 ? lon[node] - 360 : lon[node]) * RADIANS;
    const fromAxis = Math.abs(lat[node]) === 90 ? 0 : Math.cos(lat[node] * RADIANS);
    points[3 * node] = fromAxis * Math.cos(east);
    points[3 * node + 1] = fromAxis * Math.sin(east);
    points[3 * node + 2] = Math.sin(lat[node] * RADIANS);
  }
  return points;
}

/** The great-circle distance over a chord. It rises with the chord, so both give the same spanning tree. */
export function arcKm(squaredChord: number): number {
  return 2 * RADIUS_KM * Math.asin(Math.min(Math.sqrt(squaredChord) / 2, 1));
}
