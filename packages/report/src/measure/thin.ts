import { byFallingValue } from "./order.js";

/** At most `most` of the places 0 … length − 1, evenly spread and including both ends. */
export function spread(length: number, most: number): number[] {
  if (length <= most) return Array.from({ length }, (_, place) => place);
  return Array.from({ length: most }, (_, step) => Math.round((step * (length - 1)) / (most - 1)));
}

/** The places of the `most` largest values, in their own order. Of equal values, the first are taken. */
export function largest(values: Float64Array, most: number): number[] {
  if (values.length <= most) return spread(values.length, most);
  if (most <= 0) return [];
  // The largest of every so many values lie no higher than those of all, and so rule out most of the rest.
  const stride = Math.max(1, Math.floor(Math.sqrt(values.length / most)));
  const some = Float64Array.from({ length: Math.floor(values.length / stride) }, (_, at) => values[at * stride]).sort();
  const high = placesFrom(values, some[some.length - most]);
  const top = new Float64Array(high.map((place) => values[place])).sort().subarray(-most);
  let ties = top.lastIndexOf(top[0]) + 1;
  return high.filter((place) => values[place] > top[0] || (values[place] === top[0] && ties-- > 0));
}

function placesFrom(values: Float64Array, bar: number): number[] {
  const places: number[] = [];
  for (let place = 0; place < values.length; place++) if (!(values[place] < bar)) places.push(place);
  return places;
}

/** At most `most` nodes: an even spread, and a tenth from the strong tail, which a spread would miss. */
export function someNodes(strength: Float64Array, most: number): number[] {
  if (strength.length <= most) return spread(strength.length, most);
  const extra = Math.floor(most / 10);
  const tail = byFallingValue(strength).subarray(0, Math.ceil(strength.length / 50) + extra);
  // Ranks rise by one at first and then by a constant factor, which is even on a log axis.
  const strong = spread(extra, extra).map(
    (step) => tail[Math.max(step, Math.floor(tail.length ** (step / extra)) - 1)],
  );
  return [...new Set([...spread(strength.length, most - extra), ...strong])];
}
