/** About one step to a pixel. */
const STEPS = 400;

/** Some of the positive values, evenly spread on a log axis, each with the share of all values that reach it. */
export function tailOf(values: Float64Array): [level: number, share: number][] {
  const [least, most] = positiveRange(values);
  if (most === 0) return [];
  const { counts, lowest } = binned(values, Math.log(least), STEPS / (Math.log(most) - Math.log(least) || 1));
  let reaching = counts.reduce((sum, count) => sum + count, 0);
  const tail: [number, number][] = [];
  for (const [step, count] of counts.entries()) {
    if (count > 0) tail.push([lowest[step], reaching / values.length]);
    reaching -= count;
  }
  return tail;
}

function positiveRange(values: Float64Array): [number, number] {
  let least = Infinity;
  let most = 0;
  for (let at = 0; at < values.length; at++) {
    if (values[at] > 0 && values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  return [least, most];
}

function binned(values: Float64Array, start: number, scale: number): { counts: Int32Array; lowest: Float64Array } {
  const counts = new Int32Array(STEPS + 1);
  const lowest = new Float64Array(STEPS + 1).fill(Infinity);
  for (let at = 0; at < values.length; at++) {
    if (!(values[at] > 0)) continue;
    const step = Math.round((Math.log(values[at]) - start) * scale);
    counts[step]++;
    if (values[at] < lowest[step]) lowest[step] = values[at];
  }
  return { counts, lowest };
}
