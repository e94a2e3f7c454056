// Runs stress tests on the economic networks of the corpus, and on their reconstructions.
import { buildNetwork, unwrap } from "@regrain/core";
import { loadCorpus, onAllCores } from "../lib/corpus.mjs";

/** The slowest first. */
const NETWORKS = [
  "wiod-2011",
  "bea-use-2017",
  "sheffield-supplier-payments",
  "oec-trade-2000",
  "china-io-2020",
  "australia-io",
  "uk-io-2010",
  "uk-industry-payments",
  "cbs-io-2021",
];
export const ANALYSES = ["debtrank", "esri", "leontief"];
export const MODELS = ["balanced", "wmsm", "ras", "min-density"];
/** As `regrain stress` draws by default. */
const SAMPLES = 200;
/** Failing each node in turn in each sample of a larger network would take longer than all the rest together. */
const MOST_LINKS_TO_FAIL = 100_000;
const COLUMNS = ["equity", "size", "output", "costs", "revenue"];

/**
 * @typedef {"rank" | "rankBySize" | "topTen" | "topTenBySize" | "totalError" | "coverage"} Figure
 * @typedef {{ network: string, analysis: string, model: string, failure?: string | null } & Record<Figure, number>} Row
 *   As it is read back. A row with a failure has no figures.
 */

/**
 * The corpus has no accounts. Every column is twice the larger of the node's sales and purchases in the network.
 * @param {import("../lib/corpus.mjs").CorpusNetwork} network
 */
function withAccounts(network) {
  const { ids, strength } = buildNetwork(network.edges, { directed: true });
  const { ids: listed, columns, lat, lon } = network.nodes;
  const rows = ids.map((id) => listed.indexOf(id));
  const account = ids.map((_, node) => String(2 * Math.max(strength.out[node], strength.in[node])));
  /** @type {(values?: Float64Array) => Float64Array | undefined} */
  const kept = (values) => values && Float64Array.from(rows, (row) => values[row]);
  const accounts = Object.fromEntries(COLUMNS.map((name) => [name, account]));
  const group = rows.map((row) => columns.group[row]);
  return { ...network, nodes: { ids, columns: { group, ...accounts }, lat: kept(lat), lon: kept(lon) } };
}

/**
 * A record for each network, model and analysis.
 * @returns {Promise<object[]>}
 */
export async function measureAnalyses() {
  const networks = (await loadCorpus(NETWORKS)).map(withAccounts);
  const jobs = networks.flatMap((network) => MODELS.map((model) => ({ network, model })));
  const records = await onAllCores(jobs, async ({ network, model }, score) => {
    const names = network.edges.weight.length > MOST_LINKS_TO_FAIL ? ["leontief"] : ANALYSES;
    const analyses = names.map((name) => `${name}:tolerance=1e-6`);
    // All samples of ras are the same.
    const samples = model === "ras" ? 1 : SAMPLES;
    const run = await score(network, { models: [model], metrics: ["binary-scores"], analyses, samples });
    const key = { network: network.name, model };
    if (run._tag === "Left" && run.left.code === "complete-layer") {
      return names.map((analysis) => ({ ...key, analysis, failure: run.left.code }));
    }
    const { scores = [], failures = [] } = unwrap(run).summary.analyses ?? {};
    return [
      ...scores.map(({ analysis, rankCorrelation, topTenOverlap, totalError, coverage, bySize }) => ({
        ...key,
        analysis: analysis.split(":")[0],
        rank: rankCorrelation,
        rankBySize: bySize.rankCorrelation,
        topTen: topTenOverlap,
        topTenBySize: bySize.topTenOverlap,
        totalError,
        coverage,
        failure: null,
      })),
      ...failures.map(({ analysis, code }) => ({ ...key, analysis: analysis.split(":")[0], failure: code })),
    ];
  });
  return records.flat();
}
