import { expect, test } from "vitest";
import { benchmarkTables } from "../src/tables/index.js";
import { ring, runBenchmark } from "./fixtures.js";

async function columns(more) {
  const run = await runBenchmark({
    datasets: [{ edges: ring("a1 a2 b1 c1 c2 b2") }],
    aggregations: ["prefix:1"],
    ...more,
  });
  const [{ header, rows }] = benchmarkTables(run);
  return Object.fromEntries(header.map((name, at) => [name, rows.map((row) => row[at])]));
}

test("the best is marked, unless all are equal or it was told the answer", async () => {
  // wmsm has p = 1 − 3^(−¼) on all 15 pairs, and cremb 6/15. Both lose a sixth of each total to the missing loop.
  expect(await columns({})).toMatchObject({
    Told: ["coarse count", "count"],
    RE_L: ["0.400", "0.000"],
    F1: ["0.300", "*0.400"],
    Brier: ["0.266", "*0.240"],
    ARE_s: ["0.167", "0.167"],
  });
});
