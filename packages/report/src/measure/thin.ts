import { byFallingValue } from "./order.js";

/** At most `most` of the places 0 … length − 1, evenly spread and including both ends. */
export function spread(length: number, most: number): number[] {
  if (length <= most) return Array.from({ length }, (_, place) => place);
  return Array.from({ length: most }, (_, step) => Math.round((step * (length - 1)) / (most - 1)));
}

/** The places of the `most` largest values, in their own order. Of equal values, the first are taken. */
export function largest(values: Float64Array, most: number): number[] {
  return Array.from(byFallingValue(values, Math.max(0, most)).sort());
}

/** At most `most` nodes: an even spread, and a tenth from the strong tail, which a spread would miss. */
export function someNodes(strength: Float64Array, most: number): number[] {
  if (strength.length <= most) return spread(strength.length, most);
  const extra = Math.floor(most / 10);
  const tail = byFallingValue(strength, Math.ceil(strength.length / 50) + extra);
  // Ranks rise by one at first and then by a constant factor, which is even on a log axis.
  const strong = spread(extra, extra).map(
    (step) => tail[Math.max(step, Math.floor(tail.length ** (step / extra)) - 1)],
  );
  return [...new Set([...spread(strength.length, most - extra), ...strong])];
}
