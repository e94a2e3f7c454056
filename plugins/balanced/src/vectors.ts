// Plain loops, since `Float64Array.from` and `map` take far longer.

/** The values at these places. */
export function take(values: Float64Array, places: ArrayLike<number>): Float64Array {
  const taken = new Float64Array(places.length);
  for (let at = 0; at < taken.length; at++) taken[at] = values[places[at]];
  return taken;
}

export function divided(values: Float64Array, by: Float64Array): Float64Array {
  const ratios = new Float64Array(values.length);
  for (let at = 0; at < ratios.length; at++) ratios[at] = values[at] / by[at];
  return ratios;
}

/** With 0 for 0. */
export function inverses(values: Float64Array): Float64Array {
  const inverted = new Float64Array(values.length);
  for (let at = 0; at < inverted.length; at++) if (values[at] !== 0) inverted[at] = 1 / values[at];
  return inverted;
}

/** Turns each key, below `count`, into its place after a stable counting sort. Returns where each key's places start. */
export function toPlaces(keys: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 2);
  for (let at = 0; at < keys.length; at++) starts[keys[at] + 2]++;
  for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
  for (let at = 0; at < keys.length; at++) keys[at] = starts[keys[at] + 1]++;
  return starts;
}

/** So many links are prefetched at a time: enough to keep the memory busy, and few enough to stay in the cache. */
export const BATCH = 256;

/** Keeps the compiler from dropping reads whose values are not needed. */
const unused = new Float64Array(1);

/**
 * Reads the values at these places, and does nothing with them. The processor fetches them all at
 * once, where a longer loop would wait for each in turn. On a million nodes, that waiting is most of a sample's time.
 */
export function prefetch(values: Float64Array | Int32Array, places: Int32Array): void {
  let read = 0;
  for (let at = 0; at < places.length; at++) read += values[places[at]];
  unused[0] = read;
}
