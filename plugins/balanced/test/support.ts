import {
  aggregateNetwork,
  buildNetwork,
  createRegistry,
  fitModel,
  openModel,
  partitionByLabel,
  randomStream,
  unwrap,
} from "@regrain/core";
import { randomNormal } from "@regrain/numerics";
import balanced from "../src/index.js";

export const registry = unwrap(createRegistry([balanced]));

export const CONVENTIONS = [false, true].flatMap((directed) =>
  [false, true].map((selfLoops) => ({ directed, selfLoops })),
);

/** Each gives a node's size as a seller and as a buyer, and its group. */
export const SHAPES = {
  ordinary: (node, random) => ({ out: size(random), in: size(random), group: node % 5 }),
  "tiny nodes": (node, random) => {
    const scale = node % 3 === 0 ? 1e-7 : 1;
    return { out: scale * size(random), in: scale * size(random), group: node % 4 };
  },
  "one dominant node": (node, random) => {
    const scale = node === 0 ? 1e4 : 1;
    return { out: scale * size(random), in: scale * size(random), group: node % 6 };
  },
  "one-node groups": (node, random) => ({ out: size(random), in: size(random), group: node < 8 ? node + 3 : node % 3 }),
  "buyers and sellers that differ": (node, random) => ({
    out: node % 6 === 0 ? 5 * size(random) : 0,
    in: node % 6 === 0 ? 0 : size(random),
    group: node % 5,
  }),
};

function size(random) {
  return Math.exp(1.3 * randomNormal(random));
}

/** A made-up network in which every node has a link, and all that can be known of it. */
export function world({
  shape = SHAPES.ordinary,
  nodes = 40,
  degree = 4,
  seed = 1,
  directed = true,
  selfLoops = false,
} = {}) {
  const random = randomStream("world", seed);
  const traits = Array.from({ length: nodes }, (_, node) => shape(node, random));
  const [sellers, buyers] = ["out", "in"].map((side) => [...traits.keys()].filter((node) => traits[node][side] > 0));
  const pick = (among) => among[Math.floor(random() * among.length)];
  const pairs = [
    ...sellers.map((node) => [node, pick(buyers)]),
    ...buyers.map((node) => [pick(sellers), node]),
    ...Array.from({ length: Math.max(0, degree - 2) * nodes }, () => [pick(sellers), pick(buyers)]),
  ];
  const edges = {
    ids: traits.map((_, node) => String(node).padStart(7, "0")),
    source: Int32Array.from(pairs, ([source]) => source),
    target: Int32Array.from(pairs, ([, target]) => target),
    weight: Float64Array.from(pairs, ([source, target]) => traits[source].out * traits[target].in * size(random)),
  };
  const truth = buildNetwork(edges, { directed, selfLoops });
  const partition = partitionByLabel(truth.ids.map((id) => `g${traits[Number(id)].group}`));
  const coarseFlows = aggregateNetwork(truth, partition);
  const [lat, lon] = [50, 4].map((corner) => Float64Array.from(truth.ids, () => corner + 3 * random()));
  return {
    truth,
    partition,
    places: { lat, lon },
    known: { partition, coarseFlows, coarseLinks: coarseFlows.weight.length },
  };
}

export function fitted({ truth, known }, more = {}, spec = "balanced", using = registry) {
  const warnings = [];
  const model = unwrap(
    fitModel(using, spec, truth, { ...known, ...more }, (warning) => warnings.push(warning), truth.ids),
  );
  const open = unwrap(openModel(model, using));
  const draws = [];
  const sample = (seed) => {
    const links = [];
    draws[0] ??= unwrap(open.sampler());
    draws[0](randomStream("sample", seed), (...link) => links.push(link));
    return links;
  };
  return { ...open, fit: model.fit, model, warnings, sample };
}

export function linksOf({ source, target, weight }) {
  return Array.from(weight, (flow, link) => [source[link], target[link], flow]);
}

export function tableOf(links) {
  return {
    source: Int32Array.from(links, (link) => link[0]),
    target: Int32Array.from(links, (link) => link[1]),
    weight: Float64Array.from(links, (link) => link[2]),
  };
}

/** Each pair that can hold a link, once. */
export function pairsOf({ size: count, directed, selfLoops }) {
  const pairs = [];
  for (let i = 0; i < count; i++)
    for (let j = directed ? 0 : i; j < count; j++) if (selfLoops || i !== j) pairs.push([i, j]);
  return pairs;
}

export function expectedLinksOf(ensemble) {
  return pairsOf(ensemble.layer).map(([i, j]) => [i, j, ensemble.expectedWeight(i, j)]);
}

/** Each node's totals and each coarse cell, by name; with `items`, also each node's flow with each group. */
export function totalsOf(links, { truth: { directed }, partition: { groupOf } }, items = false) {
  const totals = new Map();
  const add = (name, flow) => flow > 0 && totals.set(name, (totals.get(name) ?? 0) + flow);
  const into = directed ? "in" : "out";
  for (const [i, j, flow] of links) {
    add(`out ${i}`, flow);
    add(`${into} ${j}`, flow);
    add(`cell ${directed ? [groupOf[i], groupOf[j]] : [groupOf[i], groupOf[j]].sort()}`, flow);
    if (items) add(`item out ${i} ${groupOf[j]}`, flow);
    if (items) add(`item ${into} ${j} ${groupOf[i]}`, flow);
  }
  return totals;
}

/** The largest relative error among the totals whose name passes; 1 for a flow where there should be none. */
export function worstGap(found, wanted, counts = (_name) => true) {
  const names = [...new Set([...found.keys(), ...wanted.keys()])].filter(counts);
  return names.reduce(
    (worst, name) => Math.max(worst, wanted.has(name) ? Math.abs((found.get(name) ?? 0) / wanted.get(name) - 1) : 1),
    0,
  );
}
