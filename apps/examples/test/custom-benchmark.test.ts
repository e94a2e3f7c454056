import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { definePlugin } from "@regrain/core";
import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import { benchmarkFlights, flowFound } from "../src/custom-benchmark.js";
import { loadFlights } from "../src/flights.js";

test("a model that ranks pairs by sᵢ·sⱼ finds the flow on the pairs with the largest products", async () => {
  const strength = new Map();
  const routes = new Map();
  const add = (sums, key, value) => sums.set(key, (sums.get(key) ?? 0) + value);
  for (const { source, target, value } of loadFlights().flights) {
    add(strength, source, value);
    add(strength, target, value);
    add(routes, [source, target].sort().join(), value);
  }
  const ids = [...strength.keys()].sort();
  const pairs = ids.flatMap((a, at) =>
    ids.slice(at + 1).map((b) => ({ mass: strength.get(a) * strength.get(b), flow: routes.get(`${a},${b}`) ?? 0 })),
  );
  const flowOn = (some) => some.reduce((sum, { flow }) => sum + flow, 0);
  const share = flowOn(pairs.sort((a, b) => b.mass - a.mass).slice(0, routes.size)) / flowOn(pairs);

  const { results, comparisons } = await benchmarkFlights();
  const found = Object.fromEntries(results.map(({ model, metrics }) => [model, metrics.flowFound]));
  expect(found.wmsm).toBeCloseTo(share, 12);
  expect(found["chung-lu"]).toBeCloseTo(share, 12);
  expect(comparisons).toContainEqual(expect.objectContaining({ model: "wmsm-flows", metric: "flowFound", wins: 1 }));
});

test("the metric passes the conformance checks", async () => {
  const plugin = definePlugin({ name: "example", version: "1", coreApi: 1, description: "", metrics: [flowFound] });
  await expect(assertConforms(plugin)).resolves.toBeUndefined();
});

test("the built example prints a row for each model", () => {
  const script = fileURLToPath(new URL("../dist/custom-benchmark.js", import.meta.url));
  expect(String(execFileSync(process.execPath, [script]))).toMatch(/flowFound.*wmsm.*wmsm-flows.*chung-lu/s);
});
