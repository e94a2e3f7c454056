import { expect, test } from "vitest";
import { edgeTable, expectValues, type Row, randomRows, run, shock } from "./support.js";

// A car maker buys from two steel mills and a caterer, and sells to a dealer. Sales are 20 in all.
const rows: Row[] = [
  ["mill1", "cars", 1],
  ["mill2", "cars", 3],
  ["food", "cars", 4],
  ["cars", "dealer", 12],
];
const group = { mill1: "steel", mill2: "steel", food: "food", cars: "cars", dealer: "trade" };
const impact = (own: number, carsLost: number) => (own + 12 * carsLost) / 20;
const table = (...kinds: Row[]) => ({ tables: { kinds: edgeTable(kinds) } });

test("a linear input costs its share of all inputs, and a lost buyer costs its suppliers everything", async () => {
  expectValues((await run("esri", rows)).values, {
    mill1: impact(1, 1 / 8),
    food: impact(4, 1 / 2),
    cars: 1,
    dealer: 1,
  });
});

test("an essential input costs its share of its own group", async () => {
  expectValues((await run("esri:essential", rows, { group })).values, { mill1: impact(1, 1 / 4), food: impact(4, 1) });
});

test("a replaceable supplier counts by its share of what its group still sells", async () => {
  const { values } = await run("esri:essential,replaceable=true", rows, { group });
  expectValues(values, { mill1: impact(1, 1 / 4 / 3), mill2: impact(3, 3 / 4) });
});

test("the table runs from supplier to buyer", async () => {
  const { values } = await run(
    "esri:table=kinds",
    rows,
    { group },
    table(["steel", "cars", 2], ["food", "cars", 0], ["cars", "food", 2]),
  );
  expectValues(values, { mill1: impact(1, 1 / 4), food: impact(4, 0) });
});

test("costs dilute lost inputs of both kinds, and revenue dilutes lost demand", async () => {
  const columns = { group, costs: { cars: 16 }, revenue: { cars: 48, food: 8 } };
  const { values } = await run("esri:table=kinds", rows, columns, table(["steel", "cars", 2]));
  expectValues(values, { mill1: impact(1, 1 / 8), food: impact(4, 1 / 4), dealer: (12 + 4 + 4 / 2) / 4 / 20 });
});

test("a partial shock is a ceiling on output, and does not add to other losses", async () => {
  const { values, total } = await run("esri", rows, {}, shock({ food: 0.5, cars: 0.1 }));
  expectValues({ ...values, total }, { food: 0.5, cars: 0.25, dealer: 0.25, mill1: 0.1, total: (2 + 3 + 0.4) / 20 });
});

test("faults in the table and the accounts are pointed out", async () => {
  const withTable = (...kinds: Row[]) => run("esri:table=kinds", rows, { group }, table(...kinds));
  await expect(withTable(["steel", "cars", 3])).rejects.toThrow(/"steel" to "cars" must be 2/);
  await expect(withTable(["steel", "cars", 2], ["steel", "cars", 1])).rejects.toThrow(/twice/);
  await expect(withTable(["Steel", "cars", 2])).rejects.toThrow(/differ only in case/);
  await expect(run("esri:essential", rows)).rejects.toThrow(/"group": the node's sector/);
  expect((await withTable(["steel", "cars", 2], ["oil", "cars", 2])).warnings).toEqual(["unknown-group"]);
  expect((await run("esri", rows, { costs: { cars: 4, dealer: 12 } })).warnings).toEqual(["costs-below-flows"]);
  expect((await run("esri", rows, { costs: { cars: 8 } })).warnings).toEqual(["costs-empty"]);
});

test("a closed economy collapses whatever the tolerance, and is asked for its accounts", async () => {
  const { rows, column, flows } = randomRows(12, 8);
  const closed = await run("esri:tolerance=0.01", rows);
  expectValues(
    closed.values,
    column(() => 1),
    1e-7,
  );
  expect(closed.warnings).toEqual(["closed-economy"]);
  await expect(run("esri", [...rows, ["tiny", "n000", 1e-4], ["n000", "tiny", 1e-4]])).rejects.toThrow(
    /did not converge.*"costs".*"revenue"/,
  );
  const accounts = { costs: column((id) => 2 * flows(1, id)), revenue: column((id) => 2 * flows(0, id)) };
  expect((await run("esri", rows, accounts)).warnings).toEqual([]);
});

test.each(["esri:essential", "esri:replaceable=true"])(
  "under %s, a failure that is swept with others equals the same failure as a shock",
  async (spec) => {
    const { rows, column, flows } = randomRows(60, 6);
    const columns = {
      group: column((_, node) => `g${node % 4}`),
      costs: column((id) => 1.5 * flows(1, id)),
      revenue: column((id) => 1.3 * flows(0, id)),
    };
    const { values } = await run(spec, rows, columns);
    for (const id of ["n000", "n031", "n059"]) {
      expect((await run(spec, rows, columns, shock({ [id]: 1 }))).total).toBeCloseTo(values[id], 8);
    }
  },
);

test("missing accounts are pointed out where losses linger, and not where they soon leave", async () => {
  const ring: Row[] = [
    ["a", "b", 9],
    ["b", "a", 9],
    ["mine", "a", 1],
    ["b", "shop", 1],
  ];
  expect((await run("esri", ring)).warnings).toEqual(["missing-accounts"]);
  expect((await run("esri", rows)).warnings).toEqual([]);
});
