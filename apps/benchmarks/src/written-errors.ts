// What a `reconstruct` wrote, against plain loops over the pair probabilities of its saved model.
import { readFileSync } from "node:fs";
import path from "node:path";
import { openModel, unwrap } from "@regrain/core";
import { readModel } from "@regrain/io";
import { exactSum } from "@regrain/numerics";
import { registry } from "./host.js";
import { median, type Note } from "./measurement.js";
import { misplacedBySites } from "./site-error.js";

export const ERRORS = {
  median: "median degree error",
  worst: "worst degree error",
  links: "link count error",
  sites: "flow misplaced by sites",
};
/** Up to this many nodes all pairs are visited, which gives the link count too. */
const ALL_PAIRS_UP_TO = 1e4;
const CHECKED_NODES = 20;

/** Out-degrees are checked, on nodes that are evenly spaced in rank from the weakest to the strongest. */
export async function noteErrors(folder: string, tool: string, note: Note): Promise<void> {
  const start = performance.now();
  const model = unwrap(await readModel(path.join(folder, "model.json")));
  const { ensemble } = unwrap(openModel(model, registry));
  const { size, strength } = ensemble.layer;
  const ranked = Int32Array.from(strength.out.keys()).sort((a, b) => strength.out[a] - strength.out[b]);
  const count = size <= ALL_PAIRS_UP_TO ? size : CHECKED_NODES;
  const nodes = Array.from({ length: count }, (_, at) => ranked[Math.round((at * (size - 1)) / (count - 1))]);
  const direct = nodes.map((node) => {
    let degree = 0;
    for (let other = 0; other < size; other++) degree += ensemble.probability(node, other);
    return degree;
  });
  const written = writtenDegrees(folder, new Set(nodes.map((node) => model.ids[node])));
  const errors = nodes.map((node, at) => Math.abs(Number(written.get(model.ids[node])) / direct[at] - 1));
  const seconds = (performance.now() - start) / 1000;
  note(ERRORS.median, { tool, seconds, error: median(errors) });
  note(ERRORS.worst, { tool, seconds, error: Math.max(...errors) });
  const some = nodes.filter((_, at) => at % Math.ceil(count / CHECKED_NODES) === 0);
  const misplaced = await misplacedBySites(model, ensemble, some);
  if (misplaced !== undefined) note(ERRORS.sites, { tool, seconds, error: misplaced });
  if (count < size) return;
  note(ERRORS.links, { tool, seconds, error: Math.abs(ensemble.expectedLinks() / exactSum(direct) - 1) });
}

function writtenDegrees(folder: string, ids: ReadonlySet<string>): Map<string, number> {
  const [header, ...lines] = readFileSync(path.join(folder, "nodes.csv"), "utf8").split("\n");
  const column = header.split(",").indexOf("expected_out_degree");
  const rows = lines.filter((line) => ids.has(line.slice(0, line.indexOf(",")))).map((line) => line.split(","));
  return new Map(rows.map((cells) => [cells[0], Number(cells[column])]));
}
