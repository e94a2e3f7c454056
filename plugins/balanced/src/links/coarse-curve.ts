// What the coarse table's linked and empty cells say of the link curve.
import { findRoot } from "@regrain/numerics";
import type { Gravity } from "../distance/gravity.js";

/** How far the slopes of real networks spread about 1. A slope that is known less well than this counts for less. */
const SLOPE_SPREAD = 0.3;
/** A curve flatter than 1 gains a little in the Brier score, but spreads the links too thinly to find them. */
const SLOPE_RANGE = [1, 2];
const NEWTON_STEPS = 50;

export function emptyCells({ observed }: Gravity): number {
  return observed.reduce((count, flow) => count + Number(flow === 0), 0);
}

/** The level at which a curve with this slope links as many cells as the table has. A full table lacks half a cell. */
export function coarseLevel(gravity: Gravity, slope: number, totalStrength: number): number {
  const odds = gravity.expected.map((flow) => (flow / totalStrength) ** slope);
  const linked = odds.length - Math.max(emptyCells(gravity), 0.5);
  const value = (level: number): number => odds.reduce((sum, each) => sum + 1 / (1 + 1 / (level * each)), 0);
  return findRoot(value, linked, linked / odds.reduce((sum, each) => sum + each, 0)) ?? 0;
}

/** The slope of a logistic regression of "linked" on the log gravity flow, of whose excess over 1 a share carries over. */
export function learnSlope(gravity: Gravity, carried: number): number {
  const { observed, expected } = gravity;
  if (emptyCells(gravity) === 0) return 1;
  const logs = expected.map(Math.log);
  const mean = logs.reduce((sum, log) => sum + log, 0) / logs.length;
  // The normal prior keeps the fit finite where the empty cells are exactly the smallest.
  const precision = SLOPE_SPREAD ** -2;
  let [level, slope] = [0, 1];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    let [byLevel, bySlope, ll, ls, ss] = [0, precision * (1 - slope), Number.EPSILON, 0, precision];
    for (let cell = 0; cell < logs.length; cell++) {
      const x = logs[cell] - mean;
      const p = 1 / (1 + Math.exp(-level - slope * x));
      const miss = Math.sign(observed[cell]) - p;
      byLevel += miss;
      bySlope += miss * x;
      ll += p * (1 - p);
      ls += p * (1 - p) * x;
      ss += p * (1 - p) * x * x;
    }
    const determinant = ll * ss - ls * ls;
    const [toLevel, toSlope] = [
      (ss * byLevel - ls * bySlope) / determinant,
      (ll * bySlope - ls * byLevel) / determinant,
    ];
    const length = Math.max(Math.abs(toLevel), Math.abs(toSlope) / SLOPE_SPREAD);
    if (!(length > 1e-10)) break;
    level += toLevel / Math.max(1, length);
    slope += toSlope / Math.max(1, length);
  }
  return 1 + carried * (Math.min(Math.max(slope, SLOPE_RANGE[0]), SLOPE_RANGE[1]) - 1);
}
