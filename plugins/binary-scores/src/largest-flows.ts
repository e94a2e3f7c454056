import type { Ensemble, Pairs } from "@regrain/core";
import { rankPositive } from "@regrain/numerics";

/** All pairs among this many of the largest sellers and buyers are visited. */
const LARGEST_NODES = 2000;
/** For each flow wanted, this many of the likeliest pairs are looked at too. */
const LIKELY_PAIRS = 100;

/**
 * The pairs with the largest positive expected flows, largest first. No flow exceeds the total of either end, so the
 * largest nodes hold them all unless smaller nodes outweigh the last one found. Then loops and likely pairs are added.
 */
export function largestFlows(ensemble: Ensemble, count: number): Pairs {
  const { size, directed, selfLoops } = ensemble.layer;
  const list = new Shortlist(count);
  const offer = (source: number, target: number): void => {
    if (directed || source <= target) list.offer(source * size + target, ensemble.expectedWeight(source, target));
  };
  const strengths = ensemble.expectedStrengths();
  const [sellers, buyers] = [strengths.out, strengths.in].map(rankPositive);
  const largeBuyers = buyers.nodes.subarray(0, LARGEST_NODES);
  for (const seller of sellers.nodes.subarray(0, LARGEST_NODES)) for (const buyer of largeBuyers) offer(seller, buyer);

  list.cutBack();
  if ([sellers, buyers].some(({ values }) => values[LARGEST_NODES] > list.bar)) {
    if (selfLoops) for (let node = 0; node < size; node++) offer(node, node);
    const likely = ensemble.topPairs(LIKELY_PAIRS * count);
    for (const [rank, source] of likely.source.entries()) offer(source, likely.target[rank]);
  }
  const keys = list.cutBack();
  return {
    source: Int32Array.from(keys, (key) => Math.floor(key / size)),
    target: Int32Array.from(keys, (key) => key % size),
  };
}

/** The keys with the largest values. A key may be offered twice. */
class Shortlist {
  /** What a value must exceed to get in. */
  bar = 0;
  #held = new Map<number, number>();
  readonly #count: number;

  constructor(count: number) {
    this.#count = count;
  }

  offer(key: number, value: number): void {
    if (value > this.bar && this.#held.set(key, value).size > 2 * this.#count) this.cutBack();
  }

  cutBack(): number[] {
    const best = [...this.#held].sort((a, b) => b[1] - a[1]).slice(0, this.#count);
    this.#held = new Map(best);
    this.bar = best[this.#count - 1]?.[1] ?? 0;
    return best.map(([key]) => key);
  }
}
