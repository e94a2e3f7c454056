import { type Ensemble, type Network, pairCount, randomStream } from "@regrain/core";
import { bisectRight } from "d3";

/** Up to this many pairs, all are visited. */
const EXACT_PAIRS = 1_000_000;
/** Beyond that, so many pairs are drawn, and at most as many links are taken. */
export const SAMPLED_PAIRS = 300_000;
/** Fewer pairs say too little about a frequency. */
export const FEWEST_PAIRS = 10;
/** A bin whose number of pairs or of links is estimated less well than this, as a relative standard error, is left out. */
export const WORST_ERROR = 0.1;

const EVEN_BINS = 10;
/** Two for each power of ten. */
const LOG_BINS = 30;

export interface ReliabilityBin {
  readonly pairs: number;
  readonly meanProbability: number;
  /** The share of the pairs that is linked. */
  readonly frequency: number;
}

export interface Reliability {
  /** In order of rising probability. */
  readonly even: ReliabilityBin[];
  readonly logarithmic: ReliabilityBin[];
  readonly exact: boolean;
}

/** `stands` is the number of pairs that this one stands for. */
type Visit = (source: number, target: number, stands: number) => void;

/** How often the pairs of about the same probability are linked.  */
export function reliability(truth: Network, ensemble: Ensemble, seed: number): Reliability {
  const exact = pairCount(truth) <= Math.max(EXACT_PAIRS, 2 * truth.weight.length);
  const tallies = Array.from({ length: EVEN_BINS + LOG_BINS }, () => ({
    pairs: 0,
    links: 0,
    expected: 0,
    variance: 0,
    linkVariance: 0,
  }));
  const tally = (bin: number, p: number, stands: number, linked: boolean): void => {
    tallies[bin].pairs += stands;
    tallies[bin].expected += stands * p;
    if (linked) {
      tallies[bin].links += stands;
      tallies[bin].linkVariance += stands * (stands - 1);
    } else if (!exact) tallies[bin].variance += stands * stands;
  };
  const add = (source: number, target: number, stands: number, linked = false): void => {
    const p = ensemble.probability(source, target);
    tally(Math.min(EVEN_BINS - 1, Math.floor(p * EVEN_BINS)), p, stands, linked);
    const logBin = Math.min(LOG_BINS - 1, LOG_BINS + Math.floor(2 * Math.log10(p)));
    if (logBin >= 0) tally(EVEN_BINS + logBin, p, stands, linked);
  };
  const stride = exact ? 1 : Math.max(1, truth.weight.length / SAMPLED_PAIRS);
  for (let step = 0.5; step * stride < truth.weight.length; step++) {
    const link = Math.floor(step * stride);
    add(truth.source[link], truth.target[link], stride, true);
  }
  if (exact) visitUnlinked(truth, add);
  else sampleUnlinked(truth, seed, add);

  const binsOf = (some: typeof tallies): ReliabilityBin[] =>
    some
      .filter(({ pairs, variance }) => pairs >= FEWEST_PAIRS && Math.sqrt(variance) <= WORST_ERROR * pairs)
      .filter(({ links, linkVariance }) => Math.sqrt(linkVariance) <= WORST_ERROR * links)
      .map(({ pairs, links, expected }) => ({ pairs, meanProbability: expected / pairs, frequency: links / pairs }));
  return { even: binsOf(tallies.slice(0, EVEN_BINS)), logarithmic: binsOf(tallies.slice(EVEN_BINS)), exact };
}

function visitUnlinked({ size, directed, selfLoops, source, target }: Network, visit: Visit): void {
  let next = 0;
  for (let row = 0; row < size; row++) {
    for (let column = directed ? 0 : row; column < size; column++) {
      const linked = source[next] === row && target[next] === column;
      if (linked) next++;
      else if (selfLoops || row !== column) visit(row, column, 1);
    }
  }
}

/** Importance sampling. Half of each end's chance follows its strength, or the few likely pairs would never come up. */
function sampleUnlinked(truth: Network, seed: number, visit: Visit): void {
  const { size, directed, selfLoops, strength, totalStrength } = truth;
  const random = randomStream(seed, "reliability");
  const [sources, targets] = [strength.out, strength.in].map((values) => {
    const chance = (node: number): number => 0.5 / size + (0.5 * values[node]) / totalStrength;
    let sum = 0;
    const cumulative = values.map((_, node) => {
      sum += chance(node);
      return sum;
    });
    return { chance, draw: (): number => Math.min(size - 1, bisectRight(cumulative, random())) };
  });
  for (let drawn = 0; drawn < SAMPLED_PAIRS; drawn++) {
    const [a, b] = [sources.draw(), targets.draw()];
    const [source, target] = directed || a <= b ? [a, b] : [b, a];
    if ((a === b && !selfLoops) || isLinked(truth, source, target)) continue;
    const ways = directed || a === b ? 1 : 2;
    visit(source, target, 1 / (SAMPLED_PAIRS * ways * sources.chance(a) * targets.chance(b)));
  }
}

function isLinked({ source, target }: Network, from: number, to: number): boolean {
  const [first, end] = [bisectRight(source, from - 1), bisectRight(source, from)];
  const after = bisectRight(target, to, first, end);
  return after > first && target[after - 1] === to;
}
