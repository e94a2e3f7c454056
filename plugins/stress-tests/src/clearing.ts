// Eisenberg and Noe 2001, "Systemic risk in financial systems", with the default costs of Rogers and Veraart 2013.
import {
  type Analysis,
  type AnalysisInput,
  attempt,
  codecs,
  formatNumber,
  nameSome,
  type PreparedAnalysis,
  type ShockOutcome,
} from "@regrain/core";
import { Cascade, type Rule } from "./cascade/cascade.js";
import { channelsOf } from "./cascade/channels.js";
import { scenariosOf } from "./cascade/scenarios.js";
import { amounts, idsWhere, shares } from "./columns.js";
import { type IterationOptions, iterationOptions } from "./iteration.js";

interface ClearingOptions extends IterationOptions {
  readonly alpha: number;
  readonly beta: number;
}

/** Assets that just cover the debts must not fall short by rounding, which default costs would magnify. */
const ENOUGH = 1 - 1e-12;

export const clearing: Analysis<ClearingOptions> = {
  name: "clearing",
  description:
    "Eisenberg–Noe clearing: a node that cannot pay shares what it has among its creditors. A failure or shock takes external assets.",
  flows: "the source owes the target",
  measure: "share of all debts that the shock leaves unpaid",
  inShares: true,
  options: {
    alpha: {
      codec: codecs.number(0, 1),
      default: 1,
      description: "The share of its external assets that a node in default can pay out.",
    },
    beta: { codec: codecs.number(0, 1), default: 1, description: "The same for what it receives from other nodes." },
    ...iterationOptions,
  },
  columns: () => ({
    external_assets: { description: "what the node owns outside the network, in the unit of the flows" },
    external_liabilities: { description: "what the node owes outside the network, in the unit of the flows" },
  }),
  prepare: (input, options) => attempt(() => prepare(input, options)),
};

// A loss is the share of its debts that a node leaves unpaid, so the least losses are the greatest payments.
function prepare(input: AnalysisInput, options: ClearingOptions): PreparedAnalysis {
  const { size, source, target, weight, strength } = input.network;
  const assets = amounts(input, "external_assets");
  const debts = amounts(input, "external_liabilities").map((external, node) => external + strength.out[node]);
  // From here on, amounts are in units of the node's own debts.
  const inDebts = (amount: number, node: number): number => (debts[node] > 0 ? amount / debts[node] : 0);
  const [external, receivable] = [assets.map(inDebts), strength.in.map(inDebts)];
  const unpaid: Rule["loss"] = (node, hit, shock) => {
    const own = external[node] * (1 - shock);
    const received = Math.max(0, receivable[node] - hit);
    return debts[node] === 0 || own + received >= ENOUGH ? 0 : 1 - options.alpha * own - options.beta * received;
  };
  const channels = channelsOf(size, source, target, (link) => inDebts(weight[link], target[link]));

  // Some nodes may default without any shock. That is settled once, and each scenario adds to it.
  const unshocked = new Cascade(channels, { loss: unpaid }, options);
  unshocked.run(debts.keys(), () => 0);
  const before = unshocked.loss;
  const hitBefore = new Float64Array(size);
  for (let link = 0; link < weight.length; link++) {
    hitBefore[target[link]] += inDebts(weight[link], target[link]) * before[source[link]];
  }
  const further: Rule["loss"] = (node, hit, shock) => unpaid(node, hitBefore[node] + hit, shock) - before[node];
  const weights = shares(debts);
  warnOfDefaults(input, before, weights);
  const scenarios = scenariosOf([new Cascade(channels, { loss: further }, options)], weights);
  return {
    values: scenarios.values,
    shock(shock): ShockOutcome {
      const { losses, total } = scenarios.shock(shock);
      return { losses: losses.map((more, node) => before[node] + more), total };
    },
  };
}

function warnOfDefaults({ ids, warn }: AnalysisInput, unpaid: Float64Array, weights: Float64Array): void {
  const inDefault = idsWhere(ids, (node) => unpaid[node] > 0);
  if (inDefault.length === 0) return;
  const percent = formatNumber(100 * unpaid.reduce((sum, share, node) => sum + share * weights[node], 0));
  warn({
    code: "defaults-without-shock",
    message: `${nameSome(inDefault)} cannot pay even without a shock, which leaves ${percent}% of all debts unpaid. Impacts and totals count only what comes on top of that.`,
  });
}
