import balanced from "@regrain/balanced";
import baselines from "@regrain/baselines";
import binaryScores from "@regrain/binary-scores";
import {
  aggregateNetwork,
  benchmark,
  buildNetwork,
  createRegistry,
  partitionByLabel,
  randomStream,
  reconstruct,
  unwrap,
} from "@regrain/core";
import cremb from "@regrain/cremb-dcgm";
import localProfiles from "@regrain/local-profiles";
import partitions from "@regrain/partitions";
import ultrametric from "@regrain/ultrametric-clustering";
import wmsm from "@regrain/wmsm";
import conditional from "@regrain/wmsm-conditional";

export const PLUGINS = [
  wmsm,
  cremb,
  conditional,
  balanced,
  baselines,
  binaryScores,
  localProfiles,
  partitions,
  ultrametric,
];
export const registry = unwrap(createRegistry(PLUGINS));
export const provenance = {
  command: "regrain …",
  versions: { regrain: "9.8.7" },
  seed: 4242,
  inputs: [],
  warnings: [],
};

export function edgeTable(rows: [string, string, number][]) {
  const ids = [...new Set(rows.flatMap((row) => row.slice(0, 2)))];
  return {
    ids,
    source: Int32Array.from(rows, ([source]) => ids.indexOf(source)),
    target: Int32Array.from(rows, ([, target]) => ids.indexOf(target)),
    weight: Float64Array.from(rows, ([, , weight]) => weight),
  };
}

/** Unit flows around a ring of names. */
export const ring = (names: string) =>
  edgeTable(names.split(" ").map((name, at, all) => [name, all[(at + 1) % all.length], 1]));

/** Nodes of very unequal size in twelve towns along the 50th parallel, linked mostly by size. */
export function towns(size: number, rows: number, seed = 1, nameOf = (node: number) => `n${node}`) {
  const random = randomStream(seed, "towns");
  const ids = Array.from({ length: size }, (_, node) => nameOf(node));
  const pick = () => Int32Array.from({ length: rows }, () => Math.floor(size * random() ** 4));
  const edges = {
    ids,
    source: pick(),
    target: pick(),
    weight: Float64Array.from({ length: rows }, () => 0.5 + random()),
  };
  const nodes = {
    ids,
    columns: { group: ids.map((_, node) => nameOf(Math.floor((12 * node) / size))) },
    lat: Float64Array.from(ids, () => 50 + 0.05 * random()),
    lon: Float64Array.from(
      ids,
      (_, node) => 0.1 * Math.floor((12 * node) / size) ** 2 + Math.floor((12 * node) / size),
    ),
  };
  return { edges, nodes };
}

export async function runBenchmark(input) {
  return unwrap(
    await benchmark({ registry, aggregations: ["column:group"], models: ["wmsm", "cremb"], samples: 5, ...input }),
  );
}

/** The towns as an analyst has them. */
export function analyst(directed, nameOf?) {
  const { edges, nodes } = towns(90, 150, 1, nameOf);
  const network = buildNetwork(edges, { directed });
  const rows = network.ids.map((id) => nodes.ids.indexOf(id));
  const group = rows.map((row) => nodes.columns.group[row]);
  const partition = partitionByLabel(group);
  const strengths = directed
    ? { strengthOut: network.strength.out, strengthIn: network.strength.in }
    : { strength: network.strength.out };
  const [lat, lon] = [nodes.lat, nodes.lon].map((values) => Float64Array.from(rows, (row) => values[row]));
  return {
    directed,
    bare: { ids: network.ids, columns: {}, ...strengths },
    nodes: { ids: network.ids, columns: { group }, lat, lon, ...strengths },
    coarse: { ...aggregateNetwork(network, partition), ids: partition.names },
  };
}

export const runOf = (input) => unwrap(reconstruct({ registry, model: "wmsm", ...input }));
