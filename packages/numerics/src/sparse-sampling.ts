import type { Random } from "./random/stream.js";
import { firstBelow } from "./rank.js";
import type { PairSet } from "./sums/pair-set.js";
import type { MassFunction } from "./sums/smoothness.js";

/** A tile is split while it would waste more candidates than splitting costs. */
const WASTE = 8;
/** From this probability up, trying every pair is cheaper than drawing gaps. */
const DENSE = 0.35;
/** From this ratio of the least p to its bound up, runs of sure candidates are long enough to be worth drawing. */
const EVEN = 0.8;

/**
 * Links each pair independently with probability p(mass), which must not decrease, in O(N + L).
 *
 * This is the skip-and-thin method of Miller and Hagberg (2011), on tiles of the strength-sorted matrix instead of its
 * rows: p hardly varies within a tile, so nearly every candidate is accepted without evaluating it.
 * With `unordered`, the pairs i → j and j → i of one node set count as one.
 */
export function samplePairs(
  pairs: PairSet,
  unordered: boolean,
  p: MassFunction,
  random: Random,
  emit: (row: number, column: number, mass: number) => void,
): void {
  const { nodes: rowNodes, values: x } = pairs.rows.ranking;
  const { nodes: columnNodes, values: y } = pairs.columns.ranking;
  const { sameNodes } = pairs;
  const triangle = unordered && sameNodes;

  function sweep(top: number, bottom: number, left: number, right: number, most: number, least: number): void {
    const width = right - left;
    const area = (bottom - top) * width;
    const bound = most < DENSE ? most : 1;
    const gapScale = 1 / Math.log1p(-bound);
    // Candidates that need no test come in runs, so one draw of a run's length stands in for one draw each.
    const inRuns = least > EVEN * bound;
    const runScale = least < bound ? 1 / Math.log(least / bound) : -Infinity;
    const floor = inRuns ? least : 0;
    let run = inRuns ? Math.floor(Math.log(random()) * runScale) : 0;
    for (let at = -1; ; ) {
      at += bound < 1 ? 1 + Math.floor(Math.log(random()) * gapScale) : 1;
      if (!(at < area)) return;
      const down = Math.floor(at / width);
      const row = (top + down) | 0;
      const column = (left + (at - down * width)) | 0;
      if (triangle ? column <= row : sameNodes && rowNodes[row] === columnNodes[column]) continue;
      const mass = x[row] * y[column];
      if (run > 0) run--;
      else {
        if (inRuns) run = Math.floor(Math.log(random()) * runScale);
        const draw = floor + random() * (bound - floor);
        if (!(draw < least || (draw < most && draw < p(mass)))) continue;
      }
      emit(rowNodes[row], columnNodes[column], mass);
    }
  }

  function visit(top: number, bottom: number, left: number, right: number): void {
    if (top >= bottom || left >= right || (triangle && right - 1 <= top)) return;
    const area = (bottom - top) * (right - left);
    const most = p(x[top] * y[left]);
    if (most === 0) return;
    const least = p(x[bottom - 1] * y[right - 1]);
    const uneven = (most - least) * area > WASTE;
    if (!uneven && !(triangle && left < bottom && most * area > 4 * WASTE)) {
      sweep(top, bottom, left, right, most, least);
    } else if (uneven ? x[top] / x[bottom - 1] > y[left] / y[right - 1] : bottom - top > right - left) {
      const middle = uneven ? geometricMiddle(x, top, bottom) : (top + bottom) >>> 1;
      visit(top, middle, left, right);
      visit(middle, bottom, left, right);
    } else {
      const middle = uneven ? geometricMiddle(y, left, right) : (left + right) >>> 1;
      visit(top, bottom, left, middle);
      visit(top, bottom, middle, right);
    }
  }

  // A node's mass with itself may lie beyond the domain of p, so the first row and column leave out their corner.
  if (sameNodes && rowNodes[0] === columnNodes[0]) {
    visit(0, Math.min(1, x.length), 1, y.length);
    visit(1, x.length, triangle ? 1 : 0, y.length);
  } else visit(0, x.length, 0, y.length);
}

function geometricMiddle(falling: Float64Array, start: number, end: number): number {
  return firstBelow(falling, Math.sqrt(falling[start]) * Math.sqrt(falling[end - 1]), start + 1, end - 1);
}
