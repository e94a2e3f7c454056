import { expect, test } from "vitest";
import { expectValues, type Row, run, shock } from "./support.js";

const chain: Row[] = [
  ["a", "b", 10],
  ["b", "c", 8],
];
const books = { external_assets: { a: 10, b: 2, c: 0 }, external_liabilities: { a: 0, b: 2, c: 0 } };

test("a debtor pays what it has, and its creditor's buffer absorbs part of the rest", async () => {
  const { values, total, warnings } = await run("clearing", chain, books, shock({ a: 0.5 }));
  expectValues({ ...values, total }, { a: 0.5, b: 0.3, c: 0, total: (5 + 3) / 20 });
  expect(warnings).toEqual([]);
});

test("a failure takes all external assets, and a node that can still just pay does not default", async () => {
  expectValues((await run("clearing", chain, books)).values, { a: (10 + 8) / 20, b: 0, c: 0 });
  expectValues((await run("clearing:alpha=0,beta=0", chain, books)).values, { a: 1, b: 0 });
});

test("in default, α of the assets and β of the receipts are paid", async () => {
  const { values } = await run("clearing:alpha=0.5,beta=0.8", chain, books, shock({ a: 0.5 }));
  expectValues(values, { a: 1 - 2.5 / 10, b: 1 - (1 + 0.8 * 2.5) / 10 });
});

const ring: Row[] = [
  ["a", "b", 1],
  ["b", "a", 1],
];

test("of the many payments that clear a ring, the greatest is taken", async () => {
  const nothing = { external_assets: { a: 0, b: 0 }, external_liabilities: { a: 0, b: 0 } };
  expectValues((await run("clearing:beta=0.5", ring, nothing, shock({ a: 1 }))).values, { a: 0, b: 0 });
});

test("defaults that need no shock are warned of, and are in the losses but not in the total", async () => {
  // Each pays p = e + p/2 of its debt of 2.
  const weak = { external_assets: { a: 0.5, b: 0.5 }, external_liabilities: { a: 1, b: 1 } };
  const { values, total, warnings } = await run("clearing", ring, weak, shock({ a: 0.5, b: 0.5 }));
  expectValues({ ...values, total }, { a: 0.75, b: 0.75, total: 0.25 });
  expect(warnings).toEqual(["defaults-without-shock"]);
});
