import { expect, test } from "vitest";
import { expectValues, type Row, randomRows, run, shock } from "./support.js";

const chain: Row[] = [
  ["a", "b", 4],
  ["b", "c", 5],
];
const banks = { equity: { a: 10, b: 10, c: 10 }, size: { a: 1, b: 1, c: 2 } };

test("along a chain, distress is the product of the leverages", async () => {
  expectValues((await run("debtrank", chain, banks)).values, { a: 0, b: 0.4 / 4, c: (0.5 + 0.2) / 4 });
});

test("reversed, the flows are debts", async () => {
  expectValues((await run("debtrank:reverse=true", chain, banks)).values, { a: (0.4 + 2 * 0.2) / 4, b: 0.25, c: 0 });
});

test("in the default cascade, only a bank that has lost everything passes losses on", async () => {
  expectValues((await run("debtrank:cascade=true", chain, banks)).values, { c: 0.5 / 4 });
  const thin = { ...banks, equity: { a: 10, b: 5, c: 10 } };
  expectValues((await run("debtrank:cascade=true", chain, thin)).values, { c: (1 + 0.4) / 4 });
});

const pair = (lent: number): Row[] => [
  ["a", "b", lent],
  ["b", "a", lent],
];
const alike = { equity: { a: 1, b: 1 }, size: { a: 1, b: 1 } };

test("between two banks a shock s echoes to s/(1 − λ²), even where that takes thousands of steps", async () => {
  const { values, total } = await run("debtrank", pair(0.999), alike, shock({ a: 0.001 }));
  const a = 0.001 / (1 - 0.999 ** 2);
  expectValues({ ...values, total }, { a, b: 0.999 * a, total: (1.999 * a - 0.001) / 2 }, 1e-6);
});

test("an iteration that is cut short is an error", async () => {
  await expect(run("debtrank:maxIterations=50", pair(0.999), alike, shock({ a: 0.001 }))).rejects.toThrow(
    /did not converge in 50 steps/,
  );
});

test("a bank without links counts in the total size", async () => {
  const columns = { equity: { ...banks.equity, d: 1 }, size: { ...banks.size, d: 4 } };
  expectValues((await run("debtrank", chain, columns)).values, { b: 0.4 / 8, d: 0 });
});

test("a missing or impossible column is named", async () => {
  await expect(run("debtrank", chain, { size: banks.size })).rejects.toThrow(/"equity": the capital that absorbs/);
  await expect(run("debtrank", chain, { ...banks, equity: { a: 0, b: 1, c: 0 } })).rejects.toThrow(
    /above 0. Correct it for "a";/,
  );
  await expect(run("debtrank", chain, { ...banks, size: { a: 1, b: -1, c: 1 } })).rejects.toThrow(
    /"size" must be 0 or more/,
  );
  await expect(run("debtrank", chain, { ...banks, size: { a: 0, b: 0, c: 0 } })).rejects.toThrow(/0 throughout/);
});

test("failures that spread far equal the plain iteration, alone or in company", async () => {
  const { ids, rows, column, flows, random } = randomRows(45, 5);
  const columns = { equity: column((id) => (0.6 + 1.5 * random()) * flows(0, id) + 0.1), size: column(() => 1) };
  const plain = column((failed) => {
    let h = column((id) => Number(id === failed));
    for (let step = 0; step < 300; step++) {
      const next = column((id) => Number(id === failed));
      for (const [lender, borrower, lent] of rows) {
        next[lender] = Math.min(1, next[lender] + (lent * h[borrower]) / columns.equity[lender]);
      }
      h = next;
    }
    return (Object.values(h).reduce((a, b) => a + b) - 1) / ids.length;
  });
  const { values } = await run("debtrank", rows, columns);
  expectValues(values, plain, 1e-8);
  expect((await run("debtrank", rows, columns, { fail: ["n007"] })).values).toEqual({ n007: values.n007 });
  await expect(run("debtrank:maxIterations=8", rows, columns)).rejects.toThrow(/did not converge/);
});

test.each([1e-3, 1e-5, 1e-7])(
  "where losses fade, the part below the tolerance %s is added as a geometric series",
  async (tolerance) => {
    // Around a ring of 40 with leverage ½, the others lose ½ + ¼ + … + 2⁻³⁹.
    const { ids, column } = randomRows(40, 1);
    const ring = ids.map((id, at): Row => [id, ids[(at + 1) % 40], 1]);
    const { values } = await run(`debtrank:tolerance=${tolerance}`, ring, {
      equity: column(() => 2),
      size: column(() => 1),
    });
    expectValues(
      values,
      column(() => (1 - 2 ** -39) / 40),
      tolerance / 100,
    );
  },
);
