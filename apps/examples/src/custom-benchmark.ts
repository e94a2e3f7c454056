// Which model best finds the routes between US airports, given the flights between states?
import { pathToFileURL } from "node:url";
import type { Metric, PlainBenchmark, Scores } from "@regrain/core";
import { benchmark } from "@regrain/toolkit";
import chungLu from "./chung-lu.js";
import { loadFlights } from "./flights.js";

export const flowFound: Metric = {
  name: "flow-found",
  description: "How much of the true flow runs over the pairs that the model ranks first.",
  scores: {
    flowFound: { better: "higher", description: "The share of all flow on the L likeliest pairs, for L true links." },
  },
  evaluate({ truth, ensemble }): { scores: Scores } {
    const { source, target, weight, size } = truth;
    const top = ensemble.topPairs(weight.length);
    const listed = new Set(Array.from(top.source, (node, rank) => node * size + top.target[rank]));
    let [found, all] = [0, 0];
    for (const [link, flow] of weight.entries()) {
      all += flow;
      if (listed.has(source[link] * size + target[link])) found += flow;
    }
    return { scores: { flowFound: found / all } };
  },
};

export function benchmarkFlights(): Promise<PlainBenchmark> {
  const { flights, airports } = loadFlights();
  return benchmark({
    edges: flights,
    nodes: airports,
    plugins: [chungLu],
    aggregations: ["column:state"],
    models: ["wmsm", "wmsm-flows", "chung-lu"],
    metrics: [flowFound, "binary-scores"],
    baseline: "wmsm",
  });
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { results, warnings } = await benchmarkFlights();
  const rows = results.map(({ model, metrics }) => {
    const scores = ["flowFound", "F1", "RE_L"].map((name) => [name, Number(metrics[name]?.toFixed(3))]);
    return [model, Object.fromEntries(scores)];
  });
  console.table(Object.fromEntries(rows));
  for (const { message } of warnings) console.error(`warning: ${message}`);
}
