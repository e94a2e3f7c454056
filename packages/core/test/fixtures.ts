import { createRegistry, definePlugin, kernelModel, ok, partitionByLabel, randomStream, unwrap } from "../src/index.js";

export const CONVENTIONS = [
  { directed: false, selfLoops: false },
  { directed: false, selfLoops: true },
  { directed: true, selfLoops: false },
  { directed: true, selfLoops: true },
];

export function layerOf(out, { directed = false, selfLoops = false } = {}, into = out) {
  const strength = Float64Array.from(out);
  return {
    size: out.length,
    directed,
    selfLoops,
    strength: { out: strength, in: directed ? Float64Array.from(into) : strength },
    totalStrength: strength.reduce((sum, value) => sum + value, 0),
  };
}

/** Strengths over four orders of magnitude; if directed, with some zeros. */
export function randomLayer(size, conventions, seed = 1) {
  const random = randomStream(seed);
  const draw = (_, node) => (conventions.directed && node % 17 === 3 ? 0 : 10 ** (4 * random()));
  const out = Array.from({ length: size }, draw);
  return layerOf(
    out,
    conventions,
    out.map((_, node) => out[(node + 1) % size]),
  );
}

export function pairsOf({ size, directed, selfLoops }) {
  const pairs: [number, number][] = [];
  for (let i = 0; i < size; i++)
    for (let j = directed ? 0 : i; j < size; j++) if (selfLoops || i !== j) pairs.push([i, j]);
  return pairs;
}

/** From rows such as "a b 3". */
export function edgeTable(rows: string[]) {
  const cells = rows.map((row) => row.split(" "));
  const ids = [...new Set(cells.flatMap((row) => row.slice(0, 2)))];
  return {
    ids,
    source: Int32Array.from(cells, ([source]) => ids.indexOf(source)),
    target: Int32Array.from(cells, ([, target]) => ids.indexOf(target)),
    weight: Float64Array.from(cells, ([, , weight]) => Number(weight)),
  };
}

export const poisson = kernelModel({ name: "poisson", description: "", probability: (t) => -Math.expm1(-t) });

/** Groups by the first letters of the id. */
const letters = (length) => ({
  name: `first${length}`,
  description: "",
  partition: ({ nodes }) => ok(partitionByLabel(nodes.ids.map((id) => id.slice(0, length)))),
});

export const pluginOf = (contributions, name = "test") =>
  definePlugin({ name, version: "1.0.0", coreApi: 1, description: "", ...contributions });

export const registryOf = (contributions = {}) =>
  unwrap(
    createRegistry([
      pluginOf({ models: [poisson], aggregators: [0, 1, 2].map(letters) }, "base"),
      pluginOf(contributions),
    ]),
  );

export function failureOf(result) {
  if (result._tag === "Right") throw new Error("Expected a failure.");
  return result.left;
}
