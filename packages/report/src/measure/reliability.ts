import { type Ensemble, type Network, pairCount, randomStream } from "@regrain/core";
import { bisectRight } from "d3";

/** Up to this many pairs, all are visited. */
const EXACT_PAIRS = 1_000_000;
/** Beyond that, so many pairs are drawn, and at most as many links are taken. */
export const SAMPLED_PAIRS = 200_000;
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

/** How often the pairs of about the same probability are linked, for each ensemble over the same pairs. */
export function reliability(truth: Network, ensembles: readonly Ensemble[], seed: number): Reliability[] {
  const links = truth.weight.length;
  const exact = pairCount(truth) <= EXACT_PAIRS;
  const tallies = ensembles.map(() => Array.from({ length: EVEN_BINS + LOG_BINS }, () => new Tally()));
  const add = (source: number, target: number, stands: number, linked = false): void => {
    for (let model = 0; model < ensembles.length; model++) {
      const p = ensembles[model].probability(source, target);
      const logBin = Math.min(LOG_BINS - 1, LOG_BINS + Math.floor(2 * Math.log10(p)));
      tallies[model][Math.min(EVEN_BINS - 1, Math.floor(p * EVEN_BINS))].add(p, stands, linked);
      if (logBin >= 0) tallies[model][EVEN_BINS + logBin].add(p, stands, linked);
    }
  };
  const stride = exact ? 1 : Math.max(1, links / SAMPLED_PAIRS);
  for (let step = 0.5; step * stride < links; step++) {
    const link = Math.floor(step * stride);
    add(truth.source[link], truth.target[link], stride, true);
  }
  if (exact) visitUnlinked(truth, add);
  else sampleUnlinked(truth, seed, add);

  const binsOf = (some: Tally[]): ReliabilityBin[] => some.flatMap((tally) => tally.bin(exact) ?? []);
  return tallies.map((own) => ({
    even: binsOf(own.slice(0, EVEN_BINS)),
    logarithmic: binsOf(own.slice(EVEN_BINS)),
    exact,
  }));
}

class Tally {
  #pairs = 0;
  #links = 0;
  #expected = 0;
  #unlinkedVariance = 0;
  #linkVariance = 0;

  add(probability: number, stands: number, linked: boolean): void {
    this.#pairs += stands;
    this.#expected += stands * probability;
    if (linked) {
      this.#links += stands;
      this.#linkVariance += stands * (stands - 1);
    } else this.#unlinkedVariance += stands * stands;
  }

  /** Undefined if too little is known of it. */
  bin(exact: boolean): ReliabilityBin | undefined {
    const pairs = this.#pairs;
    const uncertain =
      Math.sqrt(this.#unlinkedVariance) > WORST_ERROR * pairs ||
      Math.sqrt(this.#linkVariance) > WORST_ERROR * this.#links;
    if (pairs < FEWEST_PAIRS || (uncertain && !exact)) return undefined;
    return { pairs, meanProbability: this.#expected / pairs, frequency: this.#links / pairs };
  }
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
