import { type ReconstructionOptions, randomStream, runReconstruction } from "@regrain/core";
import plugin from "../src/index.js";

export const run = (options: ReconstructionOptions) => runReconstruction({ plugins: [plugin], ...options });

export const CONVENTIONS = [false, true].flatMap((directed) =>
  [false, true].map((selfLoops) => ({ directed, selfLoops })),
);

/** Each node's totals in a list of links. An undirected loop counts twice. */
export function totalsOf(links, ids, directed) {
  const sum = (end, id) => links.reduce((total, link) => total + (link[end] === id ? link.value : 0), 0);
  return ids.map((id) =>
    directed
      ? { id, strengthOut: sum("source", id), strengthIn: sum("target", id) }
      : { id, strength: sum("source", id) + sum("target", id) },
  );
}

/** The node table of a random network whose flows span twelve orders of magnitude. */
export function randomNodes(size, { directed, selfLoops }, seed = 1) {
  const random = randomStream(seed, "nodes");
  const ids = Array.from({ length: size }, (_, node) => `n${node}`);
  const scale = ids.map((_, node) => (node < 4 ? 1 : 10 ** (-6 * random())));
  const links = ids.flatMap((source, i) =>
    ids.flatMap((target, j) => (selfLoops || i !== j ? { source, target, value: scale[i] * scale[j] * random() } : [])),
  );
  return totalsOf(links, ids, directed).map((node) => ({ ...node, lat: 50 + random(), lon: 5 + random() }));
}

/** The largest relative error of a node's total in `links`. */
export function worstMargin(links, nodes, directed) {
  const found = totalsOf(
    links,
    nodes.map(({ id }) => id),
    directed,
  );
  const keys = directed ? ["strengthOut", "strengthIn"] : ["strength"];
  return Math.max(...nodes.flatMap((node, at) => keys.map((key) => Math.abs(found[at][key] / node[key] - 1) || 0)));
}
