// Bardoscia, Battiston, Caccioli and Caldarelli 2015, "DebtRank: a microscopic foundation for shock propagation".
import {
  type Analysis,
  type AnalysisInput,
  attempt,
  codecs,
  nameSome,
  type PreparedAnalysis,
  RegrainError,
  type ShockOutcome,
} from "@regrain/core";
import { Cascade, type Rule } from "./cascade/cascade.js";
import { channelsOf } from "./cascade/channels.js";
import { scenariosOf } from "./cascade/scenarios.js";
import { amounts, idsWhere, shares } from "./columns.js";
import { type IterationOptions, iterationOptions } from "./iteration.js";

interface DebtRankOptions extends IterationOptions {
  readonly cascade: boolean;
}

/** Losses that add up to the whole equity must bring a bank down, though their sum rounds to just below it. */
const ALL = 1 - 1e-12;

const loss: Rule["loss"] = (_, hit, shock) => Math.min(1, shock + hit);
const DISTRESS: Rule = { loss, isLinear: true };
const DEFAULTS_ONLY: Rule = { loss, passed: (_, lost) => (lost >= ALL ? 1 : 0) };

export const debtrank: Analysis<DebtRankOptions> = {
  name: "debtrank",
  description: "DebtRank: a lender loses on a loan the share of equity that its borrower has lost.",
  flows: "the source has lent to the target",
  measure: "share of equity lost beyond the shock itself, weighted by size",
  inShares: true,
  options: {
    cascade: {
      codec: codecs.boolean,
      default: false,
      description: "The default cascade: only a node that has lost all its equity passes losses on.",
    },
    ...iterationOptions,
  },
  columns: () => ({
    equity: { description: "the capital that absorbs losses, in the unit of the flows" },
    size: { description: "the node's weight in the total loss, such as its total assets" },
  }),
  prepare: (input, options) => attempt(() => prepare(input, options)),
};

function prepare(input: AnalysisInput, options: DebtRankOptions): PreparedAnalysis {
  const { size, source, target, weight, strength } = input.network;
  const [equity, weights] = [amounts(input, "equity"), shares(amounts(input, "size"))];
  const broke = idsWhere(input.ids, (node) => equity[node] === 0 && strength.out[node] > 0);
  if (broke.length > 0) {
    throw new RegrainError(
      "bad-value",
      `A lender's "equity" must be above 0. Correct it for ${nameSome(broke)}; a shock of 1 marks a node that has failed.`,
    );
  }
  if (!weights.some((share) => share > 0)) {
    throw new RegrainError("bad-value", 'The node column "size" is 0 throughout. Give 1 to weigh all nodes alike.');
  }
  const channels = channelsOf(size, target, source, (link) => weight[link] / equity[source[link]]);
  const scenarios = scenariosOf([new Cascade(channels, options.cascade ? DEFAULTS_ONLY : DISTRESS, options)], weights);
  return {
    values: (nodes) => scenarios.values(nodes).map((total, at) => Math.max(0, total - weights[nodes[at]])),
    shock(shock): ShockOutcome {
      const { losses } = scenarios.shock(shock);
      return { losses, total: losses.reduce((sum, lost, node) => sum + weights[node] * (lost - shock[node]), 0) };
    },
  };
}
