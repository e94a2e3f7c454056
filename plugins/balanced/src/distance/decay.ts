import { formatNumber } from "@regrain/core";
import type { Gravity } from "./gravity.js";

const MAX_DECAY = 8;
const DECAY_TOLERANCE = 1e-3;
/** Distance must explain this many times what one more parameter would by chance: about the 5% level of an F test. */
const SIGNIFICANT = 4;
/** A misfit this small is rounding. */
const NO_MISFIT = 1e-12;

export interface Decay {
  readonly decay: number;
  /** The share of the table's misfit to plain gravity that distance explains. */
  readonly explained: number;
  /** False for a table with so few cells that some decay fits it whatever its flows. */
  readonly isTested: boolean;
}

/**
 * The decay that makes the coarse table likeliest, shrunk by the share that it explains, to the power `shrinkage`. A
 * table that distance explains poorly was shaped by something else, and its decay does not carry over to the nodes.
 */
export function learnDecay(gravity: (decay: number) => Gravity, shrinkage: number): Decay {
  const plain = gravity(0);
  const [before, { freedom }] = [misfitOf(plain), plain];
  if (freedom < 1 || before < NO_MISFIT) return { decay: 0, explained: 0, isTested: false };
  const { at, value: after } = minimise((decay) => misfitOf(gravity(decay)), before);
  const explained = Math.max(0, 1 - after / before);
  const isTested = freedom > 1;
  const isBelieved = explained > 0 && (!isTested || explained * (freedom - 1) >= SIGNIFICANT * (1 - explained));
  return { decay: isBelieved ? at * explained ** shrinkage : 0, explained, isTested };
}

/** The Poisson deviance per unit of flow. */
function misfitOf({ observed, expected }: Gravity): number {
  let [sum, total] = [0, 0];
  for (let cell = 0; cell < observed.length; cell++) {
    if (observed[cell] > 0) sum += observed[cell] * Math.log(observed[cell] / expected[cell]);
    total += observed[cell];
  }
  return sum / total;
}

/** Steps up until the misfit rises, and then closes in on the lowest point by parabolas through the best three. */
function minimise(misfit: (decay: number) => number, atZero: number): { at: number; value: number } {
  const points = [{ at: 0, value: atZero }];
  const lowest = (): number =>
    points.reduce((best, { value }, place) => (value < points[best].value ? place : best), 0);
  const add = (at: number): void => {
    points.push({ at, value: misfit(at) });
    points.sort((a, b) => a.at - b.at);
  };
  for (let at = 1; at <= MAX_DECAY && (points.length < 3 || lowest() === points.length - 1); at *= 2) add(at);
  for (;;) {
    const middle = Math.min(Math.max(lowest(), 1), points.length - 2);
    const [a, b, c] = points.slice(middle - 1, middle + 2);
    const [left, right] = [(b.value - a.value) / (b.at - a.at), (c.value - b.value) / (c.at - b.at)];
    const vertex = (a.at + b.at) / 2 - (left * (c.at - a.at)) / (2 * (right - left));
    const isNew = points.every(({ at }) => Math.abs(at - vertex) > DECAY_TOLERANCE);
    if (!(right > left && vertex > a.at && vertex < c.at && isNew)) return points[lowest()];
    add(vertex);
  }
}

export function describeDecay(decay: number, offset: number, learnt?: Decay): string {
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  if (decay === 0)
    return learnt
      ? "The coarse table shows no clear decay with distance, so distance is not used."
      : "Distance is not used.";
  let source = learnt ? "from a coarse table that is too small to tell distance from chance" : "as given";
  if (learnt?.isTested)
    source = `learnt from the coarse table, where it explains ${percent(learnt.explained)} of what size does not`;
  return (
    `Flows fall with distance: well beyond ${formatNumber(Number(offset.toPrecision(2)))} km, twice as far means ` +
    `${percent(1 - 2 ** -decay)} less (a decay of ${decay.toFixed(2)}, ${source}).`
  );
}
