import { expect, it } from "vitest";
import { fitTable } from "../src/index.js";

const cells = (...rows) => ({
  source: Int32Array.from(rows, (row) => row[0]),
  target: Int32Array.from(rows, (row) => row[1]),
  weight: Float64Array.from(rows, (row) => row[2]),
});
const totals = (...values) => Float64Array.from(values);
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));

it("a 2 × 2 table keeps its odds ratio: with 4 and unit totals, the diagonal is 2/3", () => {
  const { weight, gap } = fitTable(cells([0, 0, 40], [0, 1, 1], [1, 0, 30], [1, 1, 3]), totals(1, 1), totals(1, 1));
  expect(gap).toBeLessThan(1e-10);
  expect([...weight]).toEqual(close([2 / 3, 1 / 3, 1 / 3, 2 / 3], 9));
});

it("totals that force zeros are met, though plain sweeps would take billions of steps", () => {
  const triangle = [0, 1, 2, 3, 4, 5].flatMap((row) =>
    [0, 1, 2, 3, 4, 5].filter((column) => column >= row).map((column) => [row, column, 1]),
  );
  const ones = new Float64Array(6).fill(1);
  expect([...fitTable(cells(...triangle), ones, ones).weight]).toEqual(
    close(
      triangle.map(([row, column]) => Number(row === column)),
      8,
    ),
  );
});

it("totals that contradict each other leave a gap, and one that nothing reaches an infinite gap", () => {
  expect(fitTable(cells([0, 0, 1], [1, 1, 1]), totals(1, 2), totals(2, 1)).gap).toBeGreaterThan(0.4);
  expect(fitTable(cells([0, 0, 1]), totals(1, 1), totals(2))).toMatchObject({ gap: Infinity, margin: 0, entry: 1 });
});
