// Samples are independent of each other, but pairs within one need not be, and no test here assumes that they are.
import { type Draw, formatNumber, randomStream } from "@regrain/core";
import { expectThat } from "../expect.js";
import { forPairs, type PairTable, pairName, pairSum } from "../pair-table.js";
import { hasOpenCount, type StatedLaw } from "./law.js";
import { meanOf, varianceOf } from "./statistics.js";

const LINKS_TO_DRAW = 60_000;
const MIN_SAMPLES = 100;
const MAX_SAMPLES = 1000;
/** The chance that a right sampler fails the test of the single pairs on one network. */
const FALSE_ALARM = 1e-8;
const STANDARD_ERRORS = 6.5;
/** Allows for events so rare that the samples' own variance does not show them. */
const RARE_LINKS = 10;

/** How far balancing may move the number of all links, and the links or the flow of one pool. */
const DRIFT = { count: 0.05, pool: 0.25 };
/** Of 100 samples from a 90% range, fewer than this share lie in it less than once in 10⁷ times. */
const IN_RANGE = 0.7;

/** Pairs are pooled, so that a small bias shows; and pooled apart, so that opposite ones do not cancel. */
const POOLS = ["all pairs", "loops", "pairs with p < 0.1", "pairs with 0.1 ≤ p < 0.6", "pairs with p ≥ 0.6"];

/** Each list has one value per sample. */
interface Pool {
  readonly name: string;
  readonly links: Float64Array;
  readonly flow: Float64Array;
  /** Σ (weight/mean − 1): relative to each link's own mean, so that the heaviest pairs do not drown the rest. */
  readonly excess: Float64Array;
  readonly expected: { links: number; flow: number };
}

export function checkMoments(draw: Draw, { table, fit, keepsTotals }: StatedLaw, seed: number): void {
  const wanted = keepsTotals ? MIN_SAMPLES : Math.ceil(LINKS_TO_DRAW / pairSum(table, table.probability));
  const samples = Math.min(MAX_SAMPLES, Math.max(MIN_SAMPLES, wanted));
  const { pools, hits } = tally(draw, table, samples, seed);
  if (!keepsTotals) {
    for (const pool of pools) {
      expectMean("links", pool, 0);
      const ratio = formatNumber(1 + meanOf(pool.excess) / meanOf(pool.links));
      expectThat(isMean(pool.excess, 0, 0), `the weights drawn on ${pool.name} are ${ratio} times their mean ⟨w⟩/p.`);
    }
    checkFrequencies(table, hits, samples);
  } else if (fit.linkRange && hasOpenCount(fit)) expectInRange(pools[0].links, fit.linkRange);
  else {
    expectMean("links", pools[0], DRIFT.count);
    for (const pool of pools) for (const what of ["links", "flow"] as const) expectMean(what, pool, DRIFT.pool);
  }
}

function tally(draw: Draw, table: PairTable, samples: number, seed: number): { pools: Pool[]; hits: Float64Array } {
  const { size, probability, weight } = table;
  const pools = POOLS.map((name): Pool => {
    const [links, flow, excess] = [0, 1, 2].map(() => new Float64Array(samples));
    return { name, links, flow, excess, expected: { links: 0, flow: 0 } };
  });
  const poolsOf = (cell: number): Pool[] => [
    pools[0],
    pools[cell % (size + 1) === 0 ? 1 : probability[cell] < 0.1 ? 2 : probability[cell] < 0.6 ? 3 : 4],
  ];
  forPairs(table, (cell) => {
    for (const { expected } of poolsOf(cell)) {
      expected.links += probability[cell];
      expected.flow += weight[cell];
    }
  });
  const hits = new Float64Array(size * size);
  for (let sample = 0; sample < samples; sample++) {
    draw(randomStream(seed, "moments", sample), (source, target, drawn) => {
      const cell = source * size + target;
      hits[cell]++;
      for (const { links, flow, excess } of poolsOf(cell)) {
        links[sample]++;
        flow[sample] += drawn;
        excess[sample] += (drawn * probability[cell]) / weight[cell] - 1;
      }
    });
  }
  return { pools, hits };
}

function expectMean(what: "links" | "flow", pool: Pool, drift: number): void {
  const [values, expected] = [pool[what], pool.expected[what]];
  const meanWeight = pool.expected.flow / pool.expected.links || 1;
  const inLinks = (value: number): number => (what === "flow" ? value / meanWeight : value);
  expectThat(
    isMean(values.map(inLinks), inLinks(expected), drift),
    `${values.length} samples have on average ${formatNumber(meanOf(values))} ${what} on ${pool.name}, ` +
      `and should have ${formatNumber(expected)}${drift > 0 ? ` to within ${100 * drift}%` : ""}.`,
  );
}

/** The mean may miss by its drift or by chance, whichever allows more. */
function isMean(values: Float64Array, expected: number, drift: number): boolean {
  const chance = STANDARD_ERRORS * Math.sqrt(varianceOf(values) / values.length) + RARE_LINKS / values.length;
  return Math.abs(meanOf(values) - expected) <= Math.max(drift * expected, chance);
}

function expectInRange(counts: Float64Array, [low, high]: readonly [number, number]): void {
  const inside = counts.filter((count) => count >= low * (1 - DRIFT.count) && count <= high * (1 + DRIFT.count));
  expectThat(
    inside.length >= IN_RANGE * counts.length,
    `only ${inside.length} of ${counts.length} samples have a link count in its linkRange, ${formatNumber(low)} to ${formatNumber(high)}.`,
  );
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
