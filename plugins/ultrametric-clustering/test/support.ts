import { createRegistry, unwrap } from "@regrain/core";
import plugin from "../src/index.js";

const registry = unwrap(createRegistry([plugin]));

/** Each node's region, or the failure, and the warnings. */
export function cut(input, km) {
  const { contribution, options } = unwrap(registry.resolve("aggregator", `ultrametric:${km}`));
  const warnings = [];
  const { left, right } = contribution.partition(input, options, (warning) => warnings.push(warning));
  const regions = right && Array.from(right.groupOf, (group) => right.names[group]);
  return { regions, tree: right?.tree, failure: left, warnings };
}

/** From rows of source, target and km. */
export function tableInput(ids, rows) {
  const known = [...new Set(rows.flatMap((row) => row.slice(0, 2)))];
  const numbers = (end) => Int32Array.from(rows, (row) => known.indexOf(row[end]));
  const km = Float64Array.from(rows, (row) => Number(row[2]));
  return { nodes: { ids, columns: {} }, distances: { ids: known, source: numbers(0), target: numbers(1), km } };
}

/** From pairs of lat and lon. */
export function placeInput(places) {
  const ids = places.map((_, node) => `n${String(node).padStart(6, "0")}`);
  const [lat, lon] = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
  return { nodes: { ids, columns: {}, lat, lon } };
}

/** The definition itself: flood from each node in turn, over all pairs within the cut. */
export function directRegions(ids, distance, km) {
  const regions = ids.map(() => undefined);
  for (const [seed, name] of ids.entries()) {
    if (regions[seed] !== undefined) continue;
    regions[seed] = name;
    const reached = [seed];
    for (const a of reached) {
      for (let b = 0; b < ids.length; b++) {
        if (regions[b] !== undefined || distance(a, b) > km) continue;
        regions[b] = name;
        reached.push(b);
      }
    }
  }
  return regions;
}
