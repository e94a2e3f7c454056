// The stripe-corrected gravity model: Ialongo et al. (2022), "Reconstructing firm-level interactions in the Dutch
// input-output network from production constraints". Unknown purchases follow the table, as in Fessina et al. (2024).
import {
  aggregateLayer,
  andThen,
  type BlockLaw,
  blockEnsemble,
  type Ensemble,
  type Fit,
  type Given,
  type Links,
  type Model,
  ok,
  pairEnsemble,
  type Result,
  solveLinkCount,
} from "@regrain/core";
import { knownPurchases, purchasesByNode, type StripeNeed, tableShares } from "./purchases.js";

export const stripe: Model<unknown, StripeNeed> = {
  name: "stripe",
  description: "As cremb, but with what the target buys from the source's group in place of all that it buys.",
  needs: ["partition", "coarseFlows", "links"],
  uses: () => ["purchases", "sales"],
  fit(given, _options, tools): Result<Fit> {
    const ensembleAt = ensemblesOf(given);
    const value = (z: number): number => ensembleAt(z).expectedLinks();
    const start = given.links / given.layer.totalStrength ** 2;
    const possible = Math.round(ensembleAt(start).total(({ weight }) => (weight > 0 ? 1 : 0)));
    const solved = solveLinkCount({ layer: "fine", target: given.links, possible, start, value }, tools);
    return andThen(solved, (z) => ok({ parameters: { z } }));
  },
  ensemble: ({ parameters }, given) => ensemblesOf(given)(parameters.z),
};

/**
 * With m = sᵢ·(what j buys from i's group I), p = z·m / (1 + z·m) and the expected flow is m / s_I. In an undirected
 * layer, each is the mean over the two directions.
 */
function ensemblesOf(given: Given<StripeNeed>): (z: number) => Ensemble {
  const known = knownPurchases(given);
  const sold = aggregateLayer(given.layer, given.partition).strength.out;
  const perUnitSold = sold.map((total) => total && 1 / total);
  return known ? byPairs(given, known, perUnitSold) : byBlocks(given, perUnitSold);
}

const dcgm = (t: number): number => t / (1 + t);

/** All buyers of a group have the same shares, so that sums are near-linear. */
function byBlocks(given: Given<StripeNeed>, perUnitSold: Float64Array): (z: number) => Ensemble {
  const { layer, partition } = given;
  const shares = tableShares(given);
  const blocks = shares.flatMap((column, to) =>
    [...column].flatMap(([from, share]) => {
      if (layer.directed) return { from, to, share, flow: share * perUnitSold[from] };
      const back = shares[from].get(to) ?? 0;
      const flow = (share * perUnitSold[from] + back * perUnitSold[to]) / 2;
      return from <= to ? { from, to, share: (share + back) / 2, flow } : [];
    }),
  );
  return (z) =>
    blockEnsemble(
      layer,
      partition,
      blocks.map(
        ({ from, to, share, flow }): BlockLaw => ({
          from,
          to,
          law: {
            probability: (mass) => dcgm(z * share * mass),
            weight: (mass) => flow * mass,
            logAbsence: (mass) => -Math.log1p(z * share * mass),
          },
        }),
      ),
    );
}

function byPairs(given: Given<StripeNeed>, known: Links, perUnitSold: Float64Array): (z: number) => Ensemble {
  const { layer } = given;
  const { groupOf } = given.partition;
  const bought = purchasesByNode(given, known);
  type OfPair = (source: number, target: number) => number;
  const oneWay: OfPair = (i, j) => layer.strength.out[i] && layer.strength.out[i] * (bought[j].get(groupOf[i]) ?? 0);
  const bothWays = (of: OfPair): OfPair =>
    layer.directed ? of : (i, j): number => (i === j ? of(i, i) : of(i, j) + of(j, i)) / 2;
  const [mass, weight] = [bothWays(oneWay), bothWays((i, j) => oneWay(i, j) * perUnitSold[groupOf[i]])];
  return (z) => pairEnsemble(layer, { probability: (i, j) => dcgm(z * mass(i, j)), weight });
}
