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
