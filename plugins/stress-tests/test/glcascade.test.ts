import { test } from "vitest";
import { edgeTable, expectValues, type Row, run } from "./support.js";

const nodes = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const linked = (i: number, j: number) => (i !== j && (3 * i + 5 * j + i * j) % 4 === 0) || j === (i + 1) % 9;
const rows = nodes.flatMap((i) =>
  nodes.filter((j) => linked(i, j)).map((j): Row => [String(i), String(j), 1 + ((i + 2 * j) % 5)]),
);
const flows = (side: 0 | 1, node: number) =>
  rows.reduce((sum, row) => sum + (row[side] === String(node) ? row[2] : 0), 0);
const byNode = <T>(value: (node: number) => T) => Object.fromEntries(nodes.map((node) => [node, value(node)]));
const columns = {
  group: byNode((node) => node % 3),
  costs: byNode((node) => flows(1, node) + 1 + node),
  revenue: byNode((node) => flows(0, node) + 20 - 2 * node),
};
const kinds = edgeTable(
  [2, 1, 0, 0, 2, 1, 1, 2, 1].map((code, at) => [String(Math.floor(at / 3)), String(at % 3), code]),
);

// What the R package GLcascade 0.9.3.1 gives for this network with eps = 1e-14.
test.each([
  [
    false,
    [
      0.3884550339, 0.1024847286, 0.2554006962, 0.1176889052, 0.3492810093, 0.1443386041, 0.1240099812, 0.1901665767,
      0.418559143,
    ],
  ],
  [
    true,
    [
      0.3608425992, 0.0593990788, 0.2350868451, 0.0822102351, 0.3458333757, 0.1375024211, 0.1139935809, 0.1124802356,
      0.2900259255,
    ],
  ],
])("with costs, revenue and mixed inputs, ESRI equals GLcascade's (replaceable: %s)", async (replaceable, expected) => {
  const { values } = await run(`esri:table=kinds,replaceable=${replaceable}`, rows, columns, { tables: { kinds } });
  expectValues(
    values,
    byNode((node) => expected[node]),
    1e-8,
  );
});
