import { pairCount, type Shape } from "../data/layer.js";
import { RegrainError } from "../result.js";
import { formatNumber } from "../text.js";
import type { RankedPairs } from "./ensemble.js";

/** At 24 bytes a pair, 6 GB. */
const MAX_TOP_PAIRS = 250_000_000;

export function allocatePairs(shape: Shape, count: number): RankedPairs {
  const length = Math.min(Math.max(0, Math.floor(count)), pairCount(shape));
  if (length > MAX_TOP_PAIRS) {
    throw new RegrainError(
      "too-large",
      `Cannot list ${formatNumber(length)} pairs: the limit is ${formatNumber(MAX_TOP_PAIRS)}. Ask for fewer (--top).`,
    );
  }
  return {
    source: new Int32Array(length),
    target: new Int32Array(length),
    probability: new Float64Array(length),
    weight: new Float64Array(length),
  };
}

export function firstPairs({ source, target, probability, weight }: RankedPairs, count: number): RankedPairs {
  return {
    source: source.subarray(0, count),
    target: target.subarray(0, count),
    probability: probability.subarray(0, count),
    weight: weight.subarray(0, count),
  };
}
