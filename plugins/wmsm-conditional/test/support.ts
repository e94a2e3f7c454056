import {
  aggregateNetwork,
  buildNetwork,
  createRegistry,
  fitModel,
  openModel,
  randomStream,
  unwrap,
} from "@regrain/core";
import { expect } from "vitest";
import plugin from "../src/index.js";

export const registry = unwrap(createRegistry([plugin]));

export const SHAPES = [false, true].flatMap((directed) => [false, true].map((selfLoops) => ({ directed, selfLoops })));

export function expectRelative(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}

/** What is known of the network of these [source, target, flow] rows, whose nodes are numbers. */
export function observe(rows, groupOfNode, shape = {}) {
  const size = rows.reduce((most, [source, target]) => Math.max(most, source, target), 0) + 1;
  const truth = buildNetwork(
    {
      ids: Array.from({ length: size }, (_, node) => String(node).padStart(6, "0")),
      source: Int32Array.from(rows, (row) => row[0]),
      target: Int32Array.from(rows, (row) => row[1]),
      weight: Float64Array.from(rows, (row) => row[2]),
    },
    shape,
  );
  const labels = truth.ids.map((id) => groupOfNode(Number(id)));
  const numberOf = new Map([...new Set(labels)].sort((a, b) => a - b).map((label, group) => [label, group]));
  const partition = { groups: numberOf.size, groupOf: Int32Array.from(labels, (label) => numberOf.get(label)) };
  return { truth, partition, coarseFlows: aggregateNetwork(truth, partition), links: truth.weight.length };
}

// By Leva's ratio of uniforms. The fixtures belong to these very draws, so they must not follow the library's method.
function randomNormal(random) {
  const [u, v] = [random(), 1.7156 * (random() - 0.5)];
  return v * v <= -4 * u * u * Math.log(u) ? v / u : randomNormal(random);
}

/** Events fall mostly on the first nodes, and their sizes are log-normal with this spread. */
export function randomCase({ nodes, groups, events, spread = 1, unit = 1, ...shape }) {
  const random = randomStream("case", nodes, groups, events);
  const node = () => Math.floor(nodes * random() ** 3);
  const rows = Array.from({ length: events }, () => [node(), node(), unit * Math.exp(spread * randomNormal(random))]);
  return observe(rows, (id) => Math.floor(groups * (id / nodes) ** 0.8), shape);
}

export function tryFit(spec, { truth, ...known }, warn?) {
  return fitModel(registry, spec, truth, known, warn);
}

export function open(spec, known, parameters?) {
  const warnings = [];
  const fitted = unwrap(tryFit(spec, known, (warning) => warnings.push(warning.code)));
  const fit = { ...fitted.fit, parameters: parameters ?? fitted.fit.parameters };
  return { ...unwrap(openModel({ ...fitted, fit }, registry)), fit, warnings };
}

/** Each pair once, as [source, target]. */
export function allPairs({ size, directed }) {
  const nodes = [...Array(size).keys()];
  return nodes.flatMap((source) => nodes.filter((target) => directed || target >= source).map((to) => [source, to]));
}

export function blockKey({ truth, partition: { groupOf } }, source, target) {
  const groups = [groupOf[source], groupOf[target]];
  return String(truth.directed ? groups : groups.sort((a, b) => a - b));
}

export function flowsByBlock({ coarseFlows: { source, target, weight } }) {
  return new Map(Array.from(weight, (flow, link) => [String([source[link], target[link]]), flow]));
}
