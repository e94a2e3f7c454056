// The corpus of real networks, and the built command's models to run on it.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { benchmark, unwrap } from "@regrain/core";
import { readEdges, readNodes } from "@regrain/io";
import { threadExecutor } from "@regrain/threads";
import { createHost, hostModule } from "../../apps/runner/dist/host.js";
import { stop } from "./report.mjs";

/**
 * @typedef {object} CorpusNetwork
 * @property {string} name
 * @property {string} content
 * @property {string} publisher
 * @property {import("@regrain/core").EdgeTable} edges
 * @property {import("@regrain/core").NodeTable} nodes
 *
 * @typedef {Partial<import("@regrain/core").BenchmarkInput> & { models: readonly string[] }} Settings
 * @typedef {(network: CorpusNetwork, settings: Settings) => ReturnType<typeof benchmark>} Score
 */

/**
 * Reads the networks of data/corpus under REGRAIN_SHARED, or only the named ones.
 * @param {readonly string[]} [names]
 * @returns {Promise<CorpusNetwork[]>}
 */
export async function loadCorpus(names) {
  const shared = process.env.REGRAIN_SHARED || stop("Set REGRAIN_SHARED to the folder that holds data/corpus.");
  const folder = path.join(shared, "data/corpus");
  /** @type {{ name: string, content: string, publisher: string }[]} */
  const index = JSON.parse(readFileSync(path.join(folder, "index.json"), "utf8"));
  const chosen = names?.map((name) => index.find((entry) => entry.name === name) ?? stop(`The corpus lacks ${name}.`));
  return Promise.all(
    (chosen ?? index).map(async ({ name, content, publisher }) => {
      const edges = unwrap(await readEdges(path.join(folder, name, "edges.csv.gz"), { directed: true }));
      const nodes = unwrap(await readNodes(path.join(folder, name, "nodes.csv"), { directed: true }));
      return { name, content, publisher, edges: edges.splits[0].table, nodes: nodes.splits[0].table };
    }),
  );
}

/**
 * Maps `jobs` through `work`, one at a time on each core. Its `score` benchmarks a network as the corpus is meant to be
 * scored: directed, without loops, behind the column `group`. Jobs start in order, so put the slow ones first.
 * @template Job, Outcome
 * @param {readonly Job[]} jobs
 * @param {(job: Job, score: Score) => Promise<Outcome>} work
 * @returns {Promise<Outcome[]>}
 */
export async function onAllCores(jobs, work) {
  const { registry } = await createHost([]);
  const waiting = jobs.entries();
  /** @type {Outcome[]} */
  const outcomes = [];
  const lanes = Array.from({ length: availableParallelism() }, async () => {
    const executor = threadExecutor({ workers: 1, registry, host: hostModule([]), alwaysThreads: true });
    const common = { registry, executor, aggregations: ["column:group"], directed: true };
    /** @type {Score} */
    const score = ({ edges, nodes }, settings) => benchmark({ ...common, datasets: [{ edges, nodes }], ...settings });
    try {
      for (const [at, job] of waiting) outcomes[at] = await work(job, score);
    } finally {
      await executor.close();
    }
  });
  await Promise.all(lanes);
  return outcomes;
}
