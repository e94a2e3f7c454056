import type { Layer } from "../data/layer.js";
import type { NamedNetwork } from "../data/network.js";
import type { EdgeTable } from "../data/tables.js";
import type { Fit, Model } from "../extension/model.js";
import type { Sampler } from "../extension/sampler.js";
import { corePlugin } from "../registry/core-plugin.js";
import { CORE_API, definePlugin, type Plugin } from "../registry/plugin.js";
import type { Registry, Resolved } from "../registry/registry.js";
import { fail, ok, RegrainError, unwrap, type Warning } from "../result.js";
import { describeUnmatched, formatNumber, nameSome } from "../text.js";
import { listedEnsemble } from "./listed-ensemble.js";

/** What a method outside Regrain says of one network. `weight` is the expected flow. A pair that is not listed has 0. */
export interface PredictionTable extends Omit<EdgeTable, "suppressed"> {
  readonly probability: Float64Array;
}

// A table says nothing of how weights scatter, so none is made up: a table of certain links is one network.
const meanWeights: Sampler = {
  name: "mean-weights",
  description: "Independent links, each with its mean weight ⟨w⟩/p. It serves predictions.",
  prepare: ({ ensemble }) =>
    ok((random, emit) =>
      ensemble.drawLinks(random, (source, target, pair) => emit(source, target, pair.weight / pair.probability)),
    ),
};

// A table is the fit of a model, so that it is scored, sampled and drawn like any other.
const tableModel: Model = {
  name: "predictions",
  description: "Stands for a table from another program in `benchmark --predictions NAME=FILE`. It fits nothing.",
  needs: [],
  sampler: meanWeights.name,
  fit: () => fail("bad-call", "Predictions are not fitted. Give their table: benchmark --predictions NAME=FILE."),
  ensemble: ({ arrays: { source, target, probability, weight } = {} }, { layer }) =>
    listedEnsemble(layer, { source: Int32Array.from(source), target: Int32Array.from(target), probability, weight }),
};

/** What the registry needs for `benchmark` to score a dataset's `predictions`. */
export const predictionsPlugin: Plugin = definePlugin({
  name: "@regrain/core/predictions",
  version: corePlugin.version,
  coreApi: CORE_API,
  description: "Scores the predictions of methods outside Regrain",
  models: [tableModel],
  samplers: [meanWeights],
});

export function predictionsModel(registry: Registry): Resolved<"model"> {
  if (registry.plugins.some(({ name }) => name === predictionsPlugin.name)) {
    return unwrap(registry.resolve("model", tableModel.name));
  }
  throw new RegrainError(
    "missing-plugin",
    "To score predictions, add predictionsPlugin of @regrain/core to the registry.",
  );
}

export interface PredictedNetwork {
  /** Such as `The predictions "x"`. */
  readonly title: string;
  readonly truth: NamedNetwork;
  /** The ids in the user's tables, those without any flow too. */
  readonly knownIds: readonly string[];
}

/** Checks a table, and numbers its nodes as the true network does. */
export function predictedFit(table: PredictionTable, network: PredictedNetwork, warn: (warning: Warning) => void): Fit {
  const { title, truth } = network;
  checkIds(table, network);
  checkRows(table, title, truth);
  const numberOf = new Map(truth.ids.map((id, node) => [id, node]));
  const nodeOf = Int32Array.from(table.ids, (id) => numberOf.get(id) ?? -1);
  const isIdle = (row: number): boolean => nodeOf[table.source[row]] < 0 || nodeOf[table.target[row]] < 0;
  const isStrayLoop = (row: number): boolean => !truth.selfLoops && table.source[row] === table.target[row];
  const possible = Int32Array.from(table.weight.keys()).filter((row) => table.probability[row] > 0);
  const rows = possible.filter((row) => !isIdle(row) && !isStrayLoop(row));
  if (rows.length === 0) {
    throw new RegrainError(
      "empty-table",
      `${title} give no pair of the network a probability above 0. Check the table.`,
    );
  }

  const mention = (code: string, some: Int32Array, what: string): void => {
    const pairs = `${pairName(table, some[0])}${some.length > 1 ? ` and ${formatNumber(some.length - 1)} more` : ""}`;
    if (some.length > 0) warn({ code, message: `${title} list ${pairs}, ${what}` });
  };
  mention(
    "predictions-left-out",
    possible.filter(isIdle),
    "where a node has no flow in the true network. Such pairs are not scored.",
  );
  mention(
    "predictions-left-out",
    possible.filter(isStrayLoop),
    "within one node. Such pairs are scored only with --self-loops.",
  );
  mention(
    "weightless-links",
    rows.filter((row) => table.weight[row] === 0),
    "with a probability but no weight. Such pairs are scored, but left out of samples.",
  );

  const column = (value: (row: number) => number): Float64Array => Float64Array.from(rows, value);
  const arrays = {
    source: column((row) => nodeOf[table.source[row]]),
    target: column((row) => nodeOf[table.target[row]]),
    probability: column((row) => table.probability[row]),
    weight: column((row) => table.weight[row]),
  };
  return { parameters: {}, arrays };
}

function pairName({ ids, source, target }: PredictionTable, row: number): string {
  return `${JSON.stringify(ids[source[row]])} → ${JSON.stringify(ids[target[row]])}`;
}

function checkIds({ ids }: PredictionTable, { title, knownIds }: PredictedNetwork): void {
  const known = new Set(knownIds);
  const unknown = ids.filter((id) => !known.has(id));
  if (unknown.length === 0) return;
  throw new RegrainError(
    "unknown-node",
    `${title} name nodes that the true network lacks: ${describeUnmatched(unknown, known)}. Spell the ids as in its table, such as ${nameSome(knownIds.slice(0, 1))}.`,
  );
}

function checkRows(table: PredictionTable, title: string, { directed }: Layer): void {
  const { ids, source, target, probability, weight } = table;
  const refuse = (code: string, row: number, problem: string): never => {
    throw new RegrainError(code, `${title} give ${pairName(table, row)} ${problem}`);
  };
  for (const [row, p] of probability.entries()) {
    if (!(p >= 0 && p <= 1)) refuse("bad-value", row, `the probability ${p}. It must be from 0 to 1.`);
    if (!(weight[row] >= 0 && weight[row] < Infinity))
      refuse("bad-weight", row, `the expected weight ${weight[row]}. It must be a number from 0 up.`);
    if (p === 0 && weight[row] > 0)
      refuse("bad-value", row, "an expected weight, but the probability 0. Write more digits, or make both 0.");
  }
  const cells = weight.map((_, row) =>
    directed || source[row] <= target[row]
      ? source[row] * ids.length + target[row]
      : target[row] * ids.length + source[row],
  );
  const repeated = cells.toSorted().find((cell, at, sorted) => cell === sorted[at + 1]);
  if (repeated === undefined) return;
  const [first, last] = [cells.indexOf(repeated), cells.lastIndexOf(repeated)];
  const cure =
    source[first] === source[last]
      ? "List each pair once; for several networks, add the column that --split names."
      : "In an undirected network, its reverse is the same pair. List each pair once, or give --directed.";
  refuse("repeated-pair", last, `twice. ${cure}`);
}
