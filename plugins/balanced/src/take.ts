/** The values at these places. `Float64Array.from` would take twenty times as long. */
export function take(values: Float64Array, places: ArrayLike<number>): Float64Array {
  const taken = new Float64Array(places.length);
  for (let at = 0; at < taken.length; at++) taken[at] = values[places[at]];
  return taken;
}
