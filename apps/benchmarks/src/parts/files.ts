import path from "node:path";
import { unwrap } from "@regrain/core";
import { openOutput, readEdges } from "@regrain/io";
import { fit } from "../host.js";
import { drawLinks, loadLayer, nodeIds } from "../inputs.js";
import { LONG_SECONDS, type Part, peakMegabytes, time } from "../measurement.js";
import { LARGEST_EDGE_FILE } from "../schedule.js";
import { coarseKnowledge } from "./conditional.js";

/** Where `write` leaves the files that `read` and the whole commands use. */
export function dataFile(scratch: string, name: "edges" | "nodes" | "coarse"): string {
  return path.join(scratch, "data", `${name}.csv`);
}

export const write: Part = async ({ input, size, scratch }, note) => {
  const { layer, links } = await loadLayer(input, size);
  const ids = nodeIds(size);
  const output = unwrap(await openOutput(path.join(scratch, "data")));
  if (size <= LARGEST_EDGE_FILE) {
    const { weight, ...ends } = drawLinks(unwrap(fit(layer, { links }).sampler()), links);
    const edges = { ids, directed: false, ...ends, values: { value: weight } };
    note("write edges", { seconds: await time(() => output.writeLinks("edges", edges, "csv")) });
  }

  const { partition, coarseFlows } = coarseKnowledge(layer, links);
  const names = Array.from({ length: partition.groups }, (_, group) => `g${group}`);
  const group = Array.from(partition.groupOf, (number) => names[number]);
  await output.writeTable("nodes", { id: ids, group, strength: layer.strength.out }, "csv");
  await output.writeLinks(
    "coarse",
    { ids: names, directed: false, ...coarseFlows, values: { value: coarseFlows.weight } },
    "csv",
  );
  unwrap(await output.commit());
};

export const read: Part = async ({ scratch }, note) => {
  const readOnce = async (): Promise<unknown> => unwrap(await readEdges(dataFile(scratch, "edges")));
  const start = performance.now();
  await readOnce();
  // Memory is taken after the first reading: later ones start with its garbage.
  const [first, megabytes] = [(performance.now() - start) / 1000, peakMegabytes()];
  note("read edges", { seconds: first > LONG_SECONDS ? first : await time(readOnce), megabytes });
};
