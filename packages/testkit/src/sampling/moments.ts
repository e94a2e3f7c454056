// Samples are independent of each other, but pairs within one need not be, and no test here assumes that they are.
import { type Draw, formatNumber, randomStream } from "@regrain/core";
import { expectThat } from "../expect.js";
import { forPairs, type PairTable, pairName, pairSum } from "../pair-table.js";

const LINKS_TO_DRAW = 60_000;
const MIN_SAMPLES = 100;
const MAX_SAMPLES = 1000;
/** The chance that a right sampler fails the test of the single pairs on one network. */
const FALSE_ALARM = 1e-8;
const STANDARD_ERRORS = 6.5;
/** Allows for events so rare that the samples' own variance does not show them. */
const RARE_LINKS = 10;

/** Pairs are pooled, so that a small bias shows; and pooled apart, so that opposite ones do not cancel. */
const POOLS = ["all pairs", "loops", "pairs with p < 0.1", "pairs with 0.1 ≤ p < 0.6", "pairs with p ≥ 0.6"];

export function checkMoments(draw: Draw, table: PairTable, seed: number): void {
  const { size, probability, weight } = table;
  const wanted = Math.ceil(LINKS_TO_DRAW / pairSum(table, probability));
  const samples = Math.min(MAX_SAMPLES, Math.max(MIN_SAMPLES, wanted));
  const poolOf = (cell: number): number =>
    cell % (size + 1) === 0 ? 1 : probability[cell] < 0.1 ? 2 : probability[cell] < 0.6 ? 3 : 4;

  const hits = new Float64Array(size * size);
  const [links, excess] = [0, 1].map(() => POOLS.map(() => new Float64Array(samples)));
  for (let sample = 0; sample < samples; sample++) {
    draw(randomStream(seed, "moments", sample), (source, target, drawn) => {
      const cell = source * size + target;
      hits[cell]++;
      for (const pool of [0, poolOf(cell)]) {
        links[pool][sample]++;
        // Relative to the link's own mean weight, so that the heaviest pairs do not drown the rest.
        excess[pool][sample] += (drawn * probability[cell]) / weight[cell] - 1;
      }
    });
  }

  const expectedLinks = POOLS.map(() => 0);
  forPairs(table, (cell) => {
    for (const pool of [0, poolOf(cell)]) expectedLinks[pool] += probability[cell];
  });
  for (const [pool, name] of POOLS.entries()) {
    const expected = expectedLinks[pool];
    const means = `${formatNumber(meanOf(links[pool]))} links on ${name}, and should have ${formatNumber(expected)}`;
    expectThat(isMean(links[pool], expected), `${samples} samples have on average ${means}.`);
    const ratio = formatNumber(1 + meanOf(excess[pool]) / meanOf(links[pool]));
    expectThat(isMean(excess[pool], 0), `the weights drawn on ${name} are ${ratio} times their mean ⟨w⟩/p.`);
  }
  checkFrequencies(table, hits, samples);
}

function meanOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

function isMean(values: Float64Array, expected: number): boolean {
  const mean = meanOf(values);
  const standardError = Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)) / (values.length - 1));
  return Math.abs(mean - expected) <= STANDARD_ERRORS * standardError + RARE_LINKS / values.length;
}

// Chernoff's bound on the binomial, which holds for any p, however small.
function checkFrequencies(table: PairTable, hits: Float64Array, samples: number): void {
  const limit = Math.log((2 * hits.length) / FALSE_ALARM);
  const term = (count: number, p: number): number => (count === 0 ? 0 : count * Math.log(count / (samples * p)));
  forPairs(table, (cell) => {
    const p = table.probability[cell];
    if (term(hits[cell], p) + term(samples - hits[cell], 1 - p) <= limit) return;
    const pair = `the pair ${pairName(table, cell)} has p = ${formatNumber(p)}`;
    expectThat(false, `${pair}, and is linked in ${hits[cell]} of ${samples} samples.`);
  });
}
