export interface RootOptions {
  /** On the value, relative to the target. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

export const ROOT_DEFAULTS: RootOptions = { tolerance: 1e-12, maxIterations: 200 };

const LONGEST_STEP = 12;

/**
 * The x > 0 at which a positive, non-decreasing function meets its target, or undefined if none was found. It takes
 * secant steps in log–log space, so it needs no slope and assumes no scale, and bisects when they stop gaining.
 */
export function findRoot(
  value: (x: number) => number,
  target: number,
  start: number,
  { tolerance, maxIterations }: RootOptions = ROOT_DEFAULTS,
): number | undefined {
  let [low, high] = [-Infinity, Infinity];
  let [previous, previousGap] = [Number.NaN, Number.NaN];
  let [lastStep, stepBefore] = [Infinity, Infinity];
  for (let at = Math.log(start), iteration = 0; iteration < maxIterations; iteration++) {
    const gap = Math.log(value(Math.exp(at)) / target);
    if (Math.abs(gap) <= tolerance) return Math.exp(at);
    if (Number.isNaN(gap)) return undefined;
    if (gap < 0) low = at;
    else high = at;

    const slope = iteration === 0 ? 1 : (gap - previousGap) / (at - previous);
    const length = slope > 0 && slope < Infinity ? Math.min(Math.abs(gap) / slope, LONGEST_STEP) : LONGEST_STEP;
    let next = at - Math.sign(gap) * length;
    const bracketed = high - low < Infinity;
    if (bracketed && !(next > low && next < high && length < stepBefore / 2)) next = (low + high) / 2;
    [stepBefore, lastStep] = [lastStep, Math.abs(next - at)];
    [previous, previousGap, at] = [at, gap, next];
  }
  return undefined;
}
