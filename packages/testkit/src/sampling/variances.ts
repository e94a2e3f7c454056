// Links may depend on each other only through what the model was told: within a coarse cell, or through a link count.
import { type Draw, type Ensemble, formatNumber, type Grouping, randomStream } from "@regrain/core";
import { expectThat } from "../expect.js";
import { type PairTable, pairSum } from "../pair-table.js";
import { hasOpenCount, type StatedLaw } from "./law.js";
import { varianceOf } from "./statistics.js";

const SAMPLES = 300;
/** With that many samples, a right variance is more than seven standard errors inside this factor. */
const FACTOR = 2;
/** A smaller variance comes from rare events, and cannot be estimated so well. */
const MEASURABLE = 2;

/** What may depart from independence between cells. */
interface Freedom {
  readonly cells?: Grouping;
  readonly fixedCount?: boolean;
  readonly openCount?: boolean;
}

export function checkVariances(draw: Draw, { table, fit, given, keepsTotals }: StatedLaw, seed: number): void {
  if (keepsTotals) expectVariety(draw, table, seed);
  else {
    const freedom = { cells: given.partition, fixedCount: given.links !== undefined, openCount: hasOpenCount(fit) };
    expectScatter("its samples", draw, table, freedom, seed);
  }
}

/** Whatever its sampler does, an ensemble's own `drawLinks` promises independent pairs. */
export function checkIndependentLinks(ensemble: Ensemble, table: PairTable, seed: number): void {
  const draw: Draw = (random, emit) => ensemble.drawLinks(random, (source, target) => emit(source, target, 1));
  expectScatter("drawLinks()", draw, table, {}, seed);
}

/** The variance of a sum of independent cells is the sum of theirs, whichever signs they are given. */
function expectScatter(who: string, draw: Draw, table: PairTable, freedom: Freedom, seed: number): void {
  const { size, directed } = table;
  const { groups, groupOf } = freedom.cells ?? {
    groups: size,
    groupOf: Int32Array.from({ length: size }, (_, node) => node),
  };
  const coin = randomStream(seed, "signs");
  const signs = Int8Array.from({ length: groups * groups }, () => (coin() < 0.5 ? 1 : -1));
  const perCell = new Map<number, Float64Array>();
  const [counts, contrasts] = [0, 1].map(() => new Float64Array(SAMPLES));
  for (let sample = 0; sample < SAMPLES; sample++) {
    draw(randomStream(seed, "variances", sample), (source, target) => {
      const [from, to] = [groupOf[source], groupOf[target]];
      const cell = directed || from <= to ? from * groups + to : to * groups + from;
      counts[sample]++;
      contrasts[sample] += signs[cell];
      if (!freedom.cells) return;
      const links = perCell.get(cell) ?? new Float64Array(SAMPLES);
      links[sample]++;
      perCell.set(cell, links);
    });
  }

  const expected = freedom.cells
    ? [...perCell.values()].reduce((sum, links) => sum + varianceOf(links), 0)
    : pairVariance(table, table.probability);
  if (expected < MEASURABLE) return;
  const parts = freedom.cells ? "coarse cells" : "pairs";
  const compare = (what: string, values: Float64Array, mayBeFixed = false): void => {
    const found = varianceOf(values);
    expectThat(
      (mayBeFixed || found >= expected / FACTOR) && (freedom.openCount || found <= expected * FACTOR),
      `in ${who}, ${what} has the variance ${formatNumber(found)}, where independent ${parts} give ${formatNumber(expected)}.`,
    );
  };
  compare("the number of links", counts, freedom.fixedCount);
  // A few cells may hold nearly all the variance, and then a fixed count pins their difference as well.
  compare(
    `the difference in links between two halves of the ${parts}`,
    contrasts,
    freedom.fixedCount && Boolean(freedom.cells),
  );
}

/** Totals tie all pairs together, but each single pair must still come and go about as its p says. */
function expectVariety(draw: Draw, table: PairTable, seed: number): void {
  const frequency = new Float64Array(table.probability.length);
  const samples = SAMPLES / 6;
  for (let sample = 0; sample < samples; sample++) {
    draw(randomStream(seed, "variances", sample), (source, target) => {
      frequency[source * table.size + target] += 1 / samples;
    });
  }
  const [found, expected] = [frequency, table.probability].map((shares) => pairVariance(table, shares));
  expectThat(
    expected < MEASURABLE || found >= expected / FACTOR,
    `its samples are too alike: the pairs' variances add up to ${formatNumber(found)}, and Σ p(1 − p) is ${formatNumber(expected)}.`,
  );
}

function pairVariance(table: PairTable, shares: Float64Array): number {
  return pairSum(
    table,
    shares.map((p) => p * (1 - p)),
  );
}
