import {
  createRegistry,
  definePlugin,
  fail,
  kernelModel,
  ok,
  openModel,
  partitionByLabel,
  reconstruct,
  sampleStream,
  unwrap,
} from "../../src/index.js";

const analysis = (name, prepare) => ({
  name,
  description: "",
  flows: "the source pays the target",
  measure: "sales",
  prepare,
});

export const sales = analysis("sales", ({ network: { strength } }) =>
  ok({
    values: (nodes) => Float64Array.from(nodes, (node: number) => strength.out[node]),
    shock(shock) {
      const losses = shock.map((share, node) => share * strength.out[node]);
      return { losses, total: losses.reduce((a, b) => a + b) };
    },
  }),
);

export const pluginOf = (contributions) =>
  definePlugin({ name: "test", version: "1", coreApi: 2, description: "", ...contributions });

export const registry = unwrap(
  createRegistry([
    pluginOf({
      models: [kernelModel({ name: "poisson", description: "", probability: (t) => -Math.expm1(-t) })],
      aggregators: [
        {
          name: "letter",
          description: "",
          partition: ({ nodes }) => ok(partitionByLabel(nodes.ids.map((id) => id[0]))),
        },
      ],
      analyses: [
        sales,
        analysis("short", () => ok({ values: () => new Float64Array(1) })),
        analysis("stuck", () => fail("no-convergence", "It went round and round.")),
      ],
    }),
  ]),
);

export const ids = Array.from({ length: 14 }, (_, node) => `firm${node + 10}`);

export function savedModel(directed = true) {
  const strength = Float64Array.from(ids, (_, node) => node + 1.5);
  const nodes = {
    ids,
    columns: {},
    ...(directed ? { strengthOut: strength, strengthIn: strength.toReversed() } : { strength }),
  };
  const { model } = unwrap(reconstruct({ registry, model: "poisson", nodes, links: 60, directed }));
  return { ...model, split: "2020", names: ids.map((id) => `The ${id}`), groupLabels: ids.map((id) => id.slice(0, 5)) };
}

/** Samples 1 … count, each as a full matrix. */
export function matrices(model, seed: number, count: number) {
  const draw = unwrap(unwrap(openModel(model, registry)).sampler());
  return Array.from({ length: count }, (_, at) => {
    const matrix = ids.map(() => ids.map(() => 0));
    draw(sampleStream(seed, model.split, at + 1), (source, target, weight) => {
      matrix[source][target] = weight;
    });
    return matrix;
  });
}

export const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
export const rising = (values: number[]) => values.toSorted((a, b) => a - b);
