// Loader's (2000) saddle-point forms. Differences of log-factorials lose every digit for counts near 1e15; these do not.

const LOG_TWO_PI = Math.log(2 * Math.PI);

/** log n! − log(√(2πn)·(n/e)ⁿ), for a whole n ≥ 1. */
function stirlingError(n: number): number {
  if (n < 16) return stirlingError(n + 1) + (n + 0.5) * Math.log1p(1 / n) - 1;
  const w = 1 / (n * n);
  return (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / n;
}

/** x·log(x/mean) + mean − x. */
function deviance(x: number, mean: number): number {
  const v = (x - mean) / (x + mean);
  if (Math.abs(v) >= 0.1) return x * Math.log(x / mean) + mean - x;
  let series = 0;
  for (let power = 19; power >= 3; power -= 2) series = (series + 1 / power) * v * v;
  return (x - mean) * v + 2 * x * v * series;
}

export function logPoisson(count: number, mean: number): number {
  if (count === 0) return -mean;
  return -stirlingError(count) - deviance(count, mean) - (LOG_TWO_PI + Math.log(count)) / 2;
}

export function logBinomial(count: number, trials: number, p: number): number {
  if (trials === 0) return 0;
  if (count === 0) return trials * Math.log1p(-p);
  if (count === trials) return trials * Math.log(p);
  const rest = trials - count;
  const errors = stirlingError(trials) - stirlingError(count) - stirlingError(rest);
  const deviances = deviance(count, trials * p) + deviance(rest, trials * (1 - p));
  return errors - deviances - (LOG_TWO_PI + Math.log((count * rest) / trials)) / 2;
}
