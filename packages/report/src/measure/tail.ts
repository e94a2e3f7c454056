/** About one step to a pixel. */
const STEPS = 400;

/** Some of the positive values, evenly spread on a log axis, each with the share of all values that reach it. */
export function tailOf(values: Float64Array): [level: number, share: number][] {
  const logs = roughLogs(values);
  const { counts, lowest } = binned(values, logs, ...positiveRange(logs));
  let reaching = counts.reduce((sum, count) => sum + count, 0);
  const tail: [number, number][] = [];
  for (const [step, count] of counts.entries()) {
    if (count > 0) tail.push([lowest[step], reaching / values.length]);
    reaching -= count;
  }
  return tail;
}

/** The bits of a positive float rise as its logarithm does, nearly enough for a picture. */
const roughLogs = (values: Float64Array): Int32Array => new Int32Array(new Float32Array(values).buffer);

function positiveRange(logs: Int32Array): [least: number, most: number] {
  let least = 2 ** 31 - 1;
  let most = 0;
  for (let at = 0; at < logs.length; at++) {
    if (logs[at] > 0 && logs[at] < least) least = logs[at];
    if (logs[at] > most) most = logs[at];
  }
  return [least, most];
}

function binned(
  values: Float64Array,
  logs: Int32Array,
  least: number,
  most: number,
): { counts: Int32Array; lowest: Float64Array } {
  const counts = new Int32Array(STEPS + 1);
  const lowest = new Float64Array(STEPS + 1).fill(Infinity);
  const scale = STEPS / Math.max(1, most - least);
  for (let at = 0; at < values.length; at++) {
    if (logs[at] <= 0) continue;
    const step = ((logs[at] - least) * scale + 0.5) | 0;
    counts[step]++;
    if (values[at] < lowest[step]) lowest[step] = values[at];
  }
  return { counts, lowest };
}
