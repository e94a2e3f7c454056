// Runs the models on the corpus, and on the cases that the paper's family is tested against.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { onAllCores } from "../lib/corpus.mjs";
import { ROOT } from "../lib/workspace.mjs";

const PAPER_FAMILY = [
  "wmsm",
  "wmsm:diagonal=exact",
  "wmsm-links",
  "wmsm-flows",
  "wmsm-dispersed",
  "cremb",
  "wmsm-flows:calibrate=fine",
];
const FOR_ALL = ["balanced", "balanced:calibrate=fine", ...PAPER_FAMILY, "ras", "min-density", "stripe"];
const FOR_PLACES = ["balanced:distance=none", "gravity", "radiation"];
const METRICS = ["binary-scores", "probability-scores", "weight-scores"];

/**
 * @typedef {"F1" | "Brier" | "Jaccard_w" | "ARE_s"} ScoreName
 * @typedef {{ network: string, model: string, told: string, linkRatio: number, failure?: string | null }
 *   & { noiseLow: number, noiseHigh: number }
 *   & Record<ScoreName, number>} Row As it is read back. A row with a failure has no figures.
 */

/**
 * A record for each network and model.
 * @param {readonly import("../lib/corpus.mjs").CorpusNetwork[]} networks
 * @returns {Promise<object[]>}
 */
export async function measureCorpus(networks) {
  const jobs = networks.flatMap((network) =>
    [...FOR_ALL, ...(network.nodes.lat ? FOR_PLACES : [])].map((model) => ({ network, model })),
  );
  const largestFirst = jobs.toSorted((a, b) => b.network.nodes.ids.length - a.network.nodes.ids.length);
  const records = await onAllCores(largestFirst, async ({ network, model }, score) => {
    const run = await score(network, { models: [model], metrics: METRICS });
    return recordOf(network.name, run._tag === "Left" ? { model, ...run.left } : run.right.summary.results[0]);
  });
  return jobs.map((job) => records[largestFirst.indexOf(job)]);
}

/**
 * The same for reference/benchmarks.json, whose cases are arguments of the command.
 * @returns {Promise<object[]>}
 */
export async function measureCases() {
  const shared = path.resolve(process.env.REGRAIN_SHARED ?? "");
  /** @type {{ name: string, arguments: string, split: string | null }[]} */
  const cases = JSON.parse(readFileSync(path.join(shared, "reference/benchmarks.json"), "utf8"));
  const records = await onAllCores(cases, async ({ name, arguments: written, split }) => {
    // Of a file with several networks, only the case's own is read.
    const flags = written.replace(/--split (\S+)/, `--split $1 --where $1=${split}`).split(" ");
    const rest = ["--model", ...PAPER_FAMILY, "--metric", ...METRICS, "--workers", "1", "--json"];
    const args = [path.join(ROOT, "apps/runner/bin/regrain.js"), "benchmark", ...flags, ...rest];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: path.join(shared, "data") });
    /** @type {import("@regrain/core").BenchmarkSummary} */
    const { results } = JSON.parse(stdout);
    return results.map((result) => recordOf(name, result));
  });
  return records.flat();
}

/**
 * Whole numbers are text, so that they get no decimals.
 * @param {string} network
 * @param {import("@regrain/core").BenchmarkResult | { model: string, code: string }} cell
 */
function recordOf(network, cell) {
  if ("code" in cell) return { network, model: cell.model, failure: cell.code };
  const { model, given, nodes, coarseNodes, links, gravityMismatch, expectedLinks, interval, linkRange, metrics } =
    cell;
  /** @type {(count: number | undefined) => number | null} */
  const ratio = (count) => (count === undefined ? null : count / links);
  return {
    network,
    model,
    told: given.join(" "),
    nodes: String(nodes),
    groups: String(coarseNodes),
    links: String(links),
    gravityMismatch,
    linkRatio: ratio(expectedLinks),
    rangeLow: ratio(linkRange?.[0]),
    rangeHigh: ratio(linkRange?.[1]),
    noiseLow: ratio(interval?.expectedLinks[0]),
    noiseHigh: ratio(interval?.expectedLinks[1]),
    ...Object.fromEntries(["F1", "Brier", "Jaccard_w", "ARE_s"].map((name) => [name, metrics[name]])),
    failure: null,
  };
}
