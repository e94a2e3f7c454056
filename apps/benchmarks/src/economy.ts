import { writeFileSync } from "node:fs";
import path from "node:path";
import { buildNetwork, type EdgeTable, type NamedNetwork, type NodeTable, randomStream, unwrap } from "@regrain/core";
import { fit } from "./host.js";
import { drawLinks, nodeIds, syntheticLayer } from "./inputs.js";

const GROUPS = 50;

/** A made-up directed network with accounts, and a table of inputs: a fifth essential and a fifth irrelevant. */
export interface Economy {
  readonly network: NamedNetwork;
  readonly nodes: NodeTable;
  readonly kinds: EdgeTable;
}

export function syntheticEconomy(input: string, size: number, links: number): Economy {
  const draw = unwrap(fit(syntheticLayer(input, size, true), { links }).sampler());
  const network = buildNetwork({ ids: nodeIds(size), ...drawLinks(draw, links) }, { directed: true });
  const { ids, strength } = network;
  const random = randomStream("economy", size);
  const times = (flows: Float64Array, least: number, most: number): string[] =>
    Array.from(flows, (flow) => String((flow || 1) * (least + (most - least) * random())));
  const columns = {
    group: ids.map((_, node) => String(1 + (node % GROUPS))),
    costs: times(strength.in, 1.2, 3),
    revenue: times(strength.out, 1.2, 3),
    equity: times(strength.out, 0.8, 3),
    size: times(strength.out, 5, 10),
  };
  const cells = new Int32Array(GROUPS ** 2);
  const kinds = {
    ids: Array.from({ length: GROUPS }, (_, group) => String(group + 1)),
    source: cells.map((_, cell) => Math.floor(cell / GROUPS)),
    target: cells.map((_, cell) => cell % GROUPS),
    weight: Float64Array.from(cells, () => [0, 1, 1, 1, 2][Math.floor(5 * random())]),
  };
  return { network, nodes: { ids, columns }, kinds };
}

/** The files that r/stress.R reads. */
export function writeEconomy({ network, nodes, kinds }: Economy, failed: readonly number[], folder: string): void {
  const write = (name: string, header: string, rows: readonly unknown[]): void =>
    writeFileSync(path.join(folder, `${name}.csv`), `${[header, ...rows].join("\n")}\n`);
  for (const [name, { source, target, weight }] of Object.entries({ links: network, kinds })) {
    write(
      name,
      "source,target,value",
      Array.from(weight, (value, at) => [source[at] + 1, target[at] + 1, value]),
    );
  }
  const columns = Object.values(nodes.columns);
  write(
    "nodes",
    Object.keys(nodes.columns).join(),
    nodes.ids.map((_, node) => columns.map((column) => column[node])),
  );
  write(
    "failed",
    "node",
    failed.map((node) => node + 1),
  );
}
