import { join } from "node:path";
import { buildNetwork, stress, unwrap } from "@regrain/core";
import { readEdges, readNodes } from "@regrain/io";
import { expect, test } from "vitest";
import { registry } from "./support.js";

const shared = process.env.REGRAIN_SHARED;

test.skipIf(!shared).each([
  ["debtrank", "debtrank", "debtrank"],
  ["debtrank", "debtrank:cascade=true", "cascade"],
  ["clearing", "clearing", "payment"],
  ["clearing", "clearing:alpha=0.5,beta=0.7", "payment_alpha_0.5_beta_0.7"],
  ["esri", "esri", "linear"],
  ["esri", "esri:replaceable=true", "linear_replaceable"],
  ["esri", "esri:essential", "essential"],
  ["esri", "esri:essential,replaceable=true", "essential_replaceable"],
  ["leontief", "leontief", "multiplier"],
])("the example %s is matched by %s", async (folder, spec, column) => {
  const file = (name: string) => join(shared as string, "reference/examples", folder, `${name}.csv`);
  const edges = unwrap(await readEdges(file("edges"), { directed: true })).splits[0].table;
  const [nodes, expected] = await Promise.all(
    ["nodes", "expected"].map(async (name) => unwrap(await readNodes(file(name))).splits[0].table),
  );
  const network = buildNetwork(edges, { directed: true, selfLoops: true });
  const shock = folder === "clearing" ? new Map() : undefined;
  const answer = unwrap(await stress({ registry, network, nodes, analyses: [spec], shock }));
  for (const [row, id] of expected.ids.entries()) {
    const node = answer.nodes.ids.indexOf(id);
    const value = answer.results[0].mean[node];
    const debts = () => network.strength.out[node] + Number(nodes.columns.external_liabilities[nodes.ids.indexOf(id)]);
    const found = shock ? (1 - value) * debts() : value;
    expect(Math.abs(found - Number(expected.columns[column][row])), id).toBeLessThan(1e-6);
  }
});
