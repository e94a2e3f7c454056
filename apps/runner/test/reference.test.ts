import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { regrain } from "./sandbox.js";

const shared = process.env.REGRAIN_SHARED;
const cases = shared ? JSON.parse(readFileSync(join(shared, "reference/benchmarks.json"), "utf8")) : [];

async function summaryOf(args: string[]) {
  const { status, stdout, stderr } = await regrain([...args, "--json"], join(shared, "data"));
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe.skipIf(!shared)("on the real networks in REGRAIN_SHARED", () => {
  test.each(cases)(
    "every model matches the reference values of $name",
    async ({ arguments: args, split, models, name: _name, ...sizes }) => {
      const { results } = await summaryOf(["benchmark", ...args.split(" "), "--model", ...Object.keys(models)]);
      for (const [model, { parameters, metrics }] of Object.entries<{ parameters: object; metrics: object }>(models)) {
        const result = results.find((candidate) => candidate.split === split && candidate.model === model);
        expect(result).toMatchObject({ ...sizes, totalStrength: expect.closeTo(sizes.totalStrength, 3), target: null });
        expect(Object.keys(result.parameters)).toEqual(Object.keys(parameters));
        for (const [key, value] of Object.entries(parameters))
          expect(Math.abs(result.parameters[key] / value - 1), key).toBeLessThan(1e-6);
        for (const [key, value] of Object.entries(metrics))
          expect(Math.abs(result.metrics[key] - value), key).toBeLessThan(1e-6);
      }
    },
  );

  test("either calibrator drives either model to the reference parameter", async () => {
    const { arguments: args, models } = cases.find(({ name }) => name === "gleditsch-800");
    const { results } = await summaryOf([
      "benchmark",
      ...args.split(" "),
      "--model",
      "wmsm:calibrator=log-newton",
      "cremb:calibrator=newton",
    ]);
    expect(results[0].parameters.delta / models.wmsm.parameters.delta).toBeCloseTo(1, 6);
    expect(results[1].parameters.z / models.cremb.parameters.z).toBeCloseTo(1, 6);
    expect(results[0].coarseMetrics.RE_L).toBeLessThan(1e-11);
  });

  test.each([
    ["trade", 10 * 5 * 2],
    ["sectors", 9 * 2 * 2],
  ])("the %s study runs all its %d cells", async (study, cells) => {
    const { results, failures } = await summaryOf([
      "run",
      fileURLToPath(new URL(`../../examples/studies/${study}.yaml`, import.meta.url)),
    ]);
    expect([results.length, failures.length]).toEqual([cells, 0]);
  });
});
