// Diem, Borsos, Reisch, Kertész and Thurner 2022, "Quantifying firm-level economic systemic risk from nation-wide supply networks".
import {
  type Analysis,
  type AnalysisInput,
  attempt,
  codecs,
  nameSome,
  type PreparedAnalysis,
  partitionByLabel,
} from "@regrain/core";
import { Cascade, type Rule } from "../cascade/cascade.js";
import { type Channels, channelsOf } from "../cascade/channels.js";
import { scenariosOf } from "../cascade/scenarios.js";
import { amounts, idsWhere, shares } from "../columns.js";
import { type Iteration, type IterationOptions, iterationOptions } from "../iteration.js";
import { replaceableSuppliers, supplyChannels } from "./downstream.js";
import { CREEPING, halfLife } from "./half-life.js";
import { type InputKind, inputKinds, KINDS } from "./input-kinds.js";

interface EsriOptions extends IterationOptions {
  readonly inputs: InputKind;
  readonly table: string;
  readonly replaceable: boolean;
}

const ACCOUNTS = {
  costs: "all that the node buys, inside the network or outside",
  revenue: "all that the node sells, inside the network or outside",
} as const;

type Account = keyof typeof ACCOUNTS;

/** A loose tolerance would stop a creeping loss early and hide it, and a long wait would only end in collapse. */
const WHILE_CREEPING = { tolerance: 1e-10, maxIterations: 5000 };
/** From this half-life of losses on, missing accounts are worth a warning. */
const LINGERING = 4;
/** An account that is this close to the flows it must include differs only by rounding. */
const ROUNDING = 1e-6;

const LINEAR: Rule = { loss: (_, hit, shock) => Math.min(1, Math.max(shock, hit)), isLinear: true };

export const esri: Analysis<EsriOptions> = {
  name: "esri",
  description: "The economic systemic risk index: buyers lose inputs, and suppliers lose demand.",
  flows: "the source supplies the target",
  measure: "share of all sales in the network lost, the shock included",
  inShares: true,
  options: {
    inputs: {
      codec: codecs.choice(...KINDS),
      default: "linear",
      description: "What an input is to its buyer, unless the table says otherwise.",
    },
    table: {
      codec: codecs.text,
      default: "",
      description:
        "A file from supplying group to buying group, with 2 for essential, 1 for linear and 0 for irrelevant.",
    },
    replaceable: {
      codec: codecs.boolean,
      default: false,
      description: "A supplier with a small share of its group's sales is easily replaced.",
    },
    ...iterationOptions,
  },
  columns: (options) => ({
    costs: { description: ACCOUNTS.costs, optional: true },
    revenue: { description: ACCOUNTS.revenue, optional: true },
    ...(usesGroups(options) && { group: { description: "the node's sector", type: "text" } }),
  }),
  tables: ({ table }) => (table === "" ? [] : [table]),
  prepare: (input, options) => attempt(() => prepare(input, options)),
};

function usesGroups({ inputs, table, replaceable }: EsriOptions): boolean {
  return inputs === "essential" || table !== "" || replaceable;
}

function prepare(input: AnalysisInput, options: EsriOptions): PreparedAnalysis {
  const { network, columns, ids } = input;
  const { size, source, target, weight, strength } = network;
  const sectors = partitionByLabel(columns.texts.group ?? ids.map(() => ""));
  const kindOf = inputKinds(input, options.table, sectors.names, options.inputs);
  const [costs, revenue] = [accountOf(input, "costs", strength.in), accountOf(input, "revenue", strength.out)];
  const channels = {
    costs: supplyChannels(network, sectors, kindOf, costs),
    revenue: channelsOf(size, target, source, (link) => weight[link] / revenue[source[link]]),
  };
  const weights = shares(strength.out);
  const iteration = iterationFor(input, options, channels, weights);
  const supply = options.replaceable ? { loss: LINEAR.loss, ...replaceableSuppliers(strength.out, sectors) } : LINEAR;
  return scenariosOf(
    [new Cascade(channels.costs, supply, iteration), new Cascade(channels.revenue, LINEAR, iteration)],
    weights,
  );
}

/** The column, with the node's flows in the network where it is empty or 0. */
function accountOf(input: AnalysisInput, name: Account, flows: Float64Array): Float64Array {
  const given = amounts(input, name);
  const short = idsWhere(input.ids, (node) => given[node] < flows[node] * (1 - ROUNDING));
  if (short.length > 0) {
    const message = `For ${nameSome(short)}, "${name}" is less than the flows in the network that it should include, which magnifies losses. It is ${ACCOUNTS[name]}, in the unit of the flows.`;
    input.warn({ code: `${name}-below-flows`, message });
  }
  const blank = idsWhere(input.ids, (node) => Number.isNaN(given[node]) && flows[node] > 0);
  if (blank.length > 0 && name in input.columns.numbers) {
    const message = `"${name}" is empty for ${nameSome(blank)}, so their flows in the network were taken for it, which magnifies losses. It is ${ACCOUNTS[name]}.`;
    input.warn({ code: `${name}-empty`, message });
  }
  return given.map((amount, node) => amount || flows[node]);
}

function iterationFor(
  { columns, warn }: AnalysisInput,
  options: EsriOptions,
  channels: Record<Account, Channels>,
  weights: Float64Array,
): Iteration {
  const hasGaps = (name: Account): boolean => columns.numbers[name]?.some((amount) => !amount) ?? true;
  const lacking = (["costs", "revenue"] as const).filter(hasGaps);
  const steps = Math.max(0, ...lacking.map((name) => halfLife(channels[name], weights)));
  if (steps < LINGERING) return options;
  const wanted = lacking.map((name) => `"${name}" (${ACCOUNTS[name]})`).join(" and ");
  if (steps < CREEPING) {
    const message = `All trade was taken to be inside the network, so losses go round many times and impacts may be far too high. Give every node ${wanted}.`;
    warn({ code: "missing-accounts", message });
    return options;
  }
  const cure = `Too little comes from outside the network, so a failure creeps on towards total collapse. Give every node ${wanted}.`;
  warn({ code: "closed-economy", message: cure });
  return {
    tolerance: Math.min(options.tolerance, WHILE_CREEPING.tolerance),
    maxIterations: Math.min(options.maxIterations, WHILE_CREEPING.maxIterations),
    cure,
  };
}
