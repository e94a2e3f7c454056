import type { NodeValues } from "@regrain/core";

/** The mean and the largest |expected/observed − 1|. Both directions are pooled, and observed zeros are skipped. */
export function relativeErrors(
  observed: NodeValues,
  expected: NodeValues,
  directed: boolean,
): { mean: number; max: number } {
  let [sum, max, count] = [0, 0, 0];
  for (const side of directed ? (["out", "in"] as const) : (["out"] as const)) {
    const [actual, predicted] = [observed[side], expected[side]];
    for (let node = 0; node < actual.length; node++) {
      if (actual[node] === 0) continue;
      const error = Math.abs(predicted[node] / actual[node] - 1);
      sum += error;
      max = Math.max(max, error);
      count++;
    }
  }
  return { mean: sum / count, max };
}
