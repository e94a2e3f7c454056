import type { MetricInput, Network, Random } from "@regrain/core";
import { among, scoredPairs } from "./scored-pairs.js";

/** Up to this many unlinked pairs, all are visited. */
const EXACT_PAIRS = 2_000_000;
/** Keeps the standard error below 0.001. */
const SAMPLED_PAIRS = 250_000;
/** Equal masses such as 0.2·0.3 and 0.1·0.6 differ by rounding, which must not break their tie. */
const TIE = 1e-12;

type Visit = (source: number, target: number) => void;

/**
 * The Mann–Whitney statistic, with ties counted half; undefined if every pair is linked. Pairs are ranked by
 * log(1 − p), which still tells them apart where p has rounded to 1.
 */
export function rocAuc(
  { truth, ensemble, random, leftOut }: MetricInput,
  linkLogAbsences: Float64Array,
): { value: number; standardError: number } | undefined {
  const links = linkLogAbsences.toSorted();
  const unlinked = scoredPairs({ truth, leftOut }) - links.length;
  if (unlinked === 0) return undefined;
  let [count, sum, squares] = [0, 0, 0];
  const isLeftOut = among(leftOut, truth);
  const rank: Visit = (source, target) => {
    if (isLeftOut(source, target)) return;
    const own = ensemble.logAbsence(source, target);
    const [least, most] = [own * (1 + TIE), own * (1 - TIE)];
    const likelier = firstWhere(links.length, (link) => links[link] >= least);
    const notLess = links[likelier] <= most ? firstWhere(links.length, (link) => links[link] > most) : likelier;
    const share = (likelier + notLess) / (2 * links.length);
    count++;
    sum += share;
    squares += share * share;
  };
  const exact = unlinked <= Math.max(EXACT_PAIRS, links.length);
  if (exact) visitUnlinked(truth, rank);
  else while (count < SAMPLED_PAIRS) drawUnlinked(truth, random, rank);
  const value = sum / count;
  return { value, standardError: exact ? 0 : Math.sqrt(Math.max(0, squares / count - value * value) / (count - 1)) };
}

function visitUnlinked({ size, directed, selfLoops, source, target }: Network, visit: Visit): void {
  for (let from = 0, link = 0; from < size; from++) {
    for (let to = directed ? 0 : from; to < size; to++) {
      if (source[link] === from && target[link] === to) link++;
      else if (selfLoops || from !== to) visit(from, to);
    }
  }
}

/** Draws a pair, and visits it if it is unlinked. */
function drawUnlinked({ size, directed, selfLoops, source, target }: Network, random: Random, visit: Visit): void {
  const from = Math.floor(random() * size);
  const to = Math.floor(random() * size);
  if ((!directed && from > to) || (!selfLoops && from === to)) return;
  const link = firstWhere(source.length, (at) => source[at] > from || (source[at] === from && target[at] >= to));
  if (source[link] !== from || target[link] !== to) visit(from, to);
}

/** Bisection for a test that is false up to some place and true from there on. */
function firstWhere(length: number, holds: (at: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
