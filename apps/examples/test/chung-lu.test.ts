import { randomStream, runReconstruction } from "@regrain/core";
import { assertConforms } from "@regrain/testkit";
import { expect, test } from "vitest";
import plugin from "../src/chung-lu.js";

test("the plugin passes the conformance checks", async () => {
  await expect(assertConforms(plugin)).resolves.toBeUndefined();
});

test.each([false, true])("sums across the kink equal direct sums on 2,000 nodes (directed: %s)", (directed) => {
  const random = randomStream("chung-lu");
  const out = Array.from({ length: 2000 }, () => 10 ** (4 * random()));
  const into = directed ? out.toReversed() : out;
  const nodes = out.map((strength, id) =>
    directed ? { id, strengthOut: strength, strengthIn: into[id] } : { id, strength },
  );
  const links = 300_000;
  const fitted = runReconstruction({ nodes, links, directed, plugins: [plugin], model: "chung-lu" });

  const { delta } = fitted.result.parameters;
  const direct = { out: out.map(() => 0), in: out.map(() => 0) };
  let certain = 0;
  for (let i = 0; i < out.length; i++) {
    for (let j = 0; j < out.length; j++) {
      const p = i === j ? 0 : Math.min(1, delta * out[i] * into[j]);
      direct.out[i] += p;
      direct.in[j] += p;
      if (p === 1) certain++;
    }
  }
  // The kink lies deep among the pairs, far from the few strongest nodes that are always summed directly.
  expect(certain).toBeGreaterThan(20_000);
  expect(direct.out.reduce((sum, degree) => sum + degree) / (directed ? 1 : 2) / links).toBeCloseTo(1, 10);
  const errors = fitted
    .nodes()
    .flatMap(({ expectedDegree }, node) => ["out", "in"].map((side) => expectedDegree[side] / direct[side][node] - 1));
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-10);
});
