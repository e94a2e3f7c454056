import { expect, test } from "vitest";
import { expectValues, type Row, run, shock } from "./support.js";

const ring: Row[] = [
  ["a", "b", 30],
  ["b", "a", 20],
];

test("a node that uses the share a of its own output has the multiplier 1/(1 − a)", async () => {
  expectValues((await run("leontief", [["a", "a", 20]], { output: { a: 100, idle: 0 } })).values, { a: 1.25, idle: 1 });
});

test("two nodes have the column sums of the 2 × 2 inverse, even if one buys more than it makes", async () => {
  const { values, warnings } = await run("leontief", ring, { output: { a: 100, b: 20 } });
  expectValues(values, { a: 1.2 / 0.7, b: 2.5 / 0.7 });
  expect(warnings).toEqual(["no-value-added"]);
});

test.each([
  ["all that it makes", { a: 20, b: 30 }],
  ["more than it makes", { a: 10, b: 30 }],
  ["something for nothing", { a: 0, b: 100 }],
])("a system that uses %s has no solution", async (_, output) => {
  await expect(run("leontief", ring, { output })).rejects.toThrow(/has no solution.*"a"/);
});

test("multipliers take no shock", async () => {
  await expect(run("leontief", ring, { output: { a: 100, b: 100 } }, shock({ a: 1 }))).rejects.toThrow(
    /leontief: .*takes no shock/,
  );
});
