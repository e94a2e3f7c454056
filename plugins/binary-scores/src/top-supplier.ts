import type { MetricInput, Network, Random } from "@regrain/core";
import { rankPositive } from "@regrain/numerics";

/** All buyers are tried while buyers × nodes is below this, and a sample of them otherwise. */
const PAIR_BUDGET = 4_000_000;
const FEWEST_BUYERS = 200;
/** Flows that differ only by rounding tie. */
const TIE = 1e-9;

/**
 * The share of buyers whose largest supplier is also the one with the largest expected flow. A node is not its own
 * supplier. Where the model ties several, it gets the share of them that is right.
 */
export function topSupplier({
  truth,
  ensemble,
  random,
}: MetricInput): { value: number; standardError: number } | undefined {
  const largest = largestPurchases(truth);
  const buyers = Int32Array.from(largest.keys()).filter((node) => largest[node] > 0);
  if (buyers.length === 0) return undefined;
  const tried = sampleOf(buyers, Math.max(FEWEST_BUYERS, Math.floor(PAIR_BUDGET / truth.size)), random);
  const suppliers = new Map(Array.from(tried, (buyer) => [buyer, [] as number[]]));
  forPurchases(truth, (seller, buyer, flow) => {
    if (flow >= largest[buyer] * (1 - TIE)) suppliers.get(buyer)?.push(seller);
  });

  // Large sellers first, since the search ends at the first one that the model prefers.
  const sellers = rankPositive(ensemble.expectedStrengths().out).nodes;
  const credit = (buyer: number, right: readonly number[]): number => {
    const flows = right.map((seller) => ensemble.expectedWeight(seller, buyer));
    const best = flows.reduce((a, b) => Math.max(a, b));
    if (best === 0) return 0;
    const [least, most] = [best * (1 - TIE), best * (1 + TIE)];
    let tied = 0;
    for (let rank = 0; rank < sellers.length; rank++) {
      const flow = sellers[rank] === buyer ? 0 : ensemble.expectedWeight(sellers[rank], buyer);
      if (flow > most) return 0;
      if (flow >= least) tied++;
    }
    const found = flows.filter((flow) => flow >= least).length;
    return found / Math.max(found, tied);
  };
  const credits = Array.from(suppliers, ([buyer, right]) => credit(buyer, right));
  const value = credits.reduce((sum, one) => sum + one) / tried.length;
  if (tried.length === buyers.length) return { value, standardError: 0 };
  const variance = credits.reduce((sum, one) => sum + (one - value) ** 2, 0) / (tried.length - 1);
  return { value, standardError: Math.sqrt(variance * (1 / tried.length - 1 / buyers.length)) };
}

function forPurchases(
  { source, target, weight, directed }: Network,
  visit: (seller: number, buyer: number, flow: number) => void,
): void {
  for (let link = 0; link < weight.length; link++) {
    if (source[link] === target[link]) continue;
    visit(source[link], target[link], weight[link]);
    if (!directed) visit(target[link], source[link], weight[link]);
  }
}

function largestPurchases(truth: Network): Float64Array {
  const largest = new Float64Array(truth.size);
  forPurchases(truth, (_, buyer, flow) => {
    if (flow > largest[buyer]) largest[buyer] = flow;
  });
  return largest;
}

/** Without replacement, and without a random number if all are wanted. */
function sampleOf(items: Int32Array, count: number, random: Random): Int32Array {
  if (count >= items.length) return items;
  const pool = items.slice();
  for (let at = 0; at < count; at++) {
    const pick = at + Math.floor(random() * (pool.length - at));
    [pool[at], pool[pick]] = [pool[pick], pool[at]];
  }
  return pool.subarray(0, count);
}
