import { exactSum } from "@regrain/numerics";
import { describe, expect, test } from "vitest";
import { expectRelative, open, randomCase } from "./support.js";

describe.each([
  { directed: true, selfLoops: false },
  { directed: false, selfLoops: true },
])("on a table large enough for power series, %o", (shape) => {
  const known = randomCase({ nodes: 20_000, groups: 130, events: 20_000, spread: 2, ...shape });
  const { size } = known.truth;

  test.each(["wmsm-links", "wmsm-flows", "wmsm-dispersed"])("the sums of %s equal direct sums", (spec) => {
    expect(size).toBeGreaterThan(10_000);
    expect(known.coarseFlows.weight.length).toBeGreaterThan(1000);
    const { ensemble } = open(spec, known);
    const [degrees, strengths] = [ensemble.expectedDegrees(), ensemble.expectedStrengths()];
    const overNodes = (term) => exactSum(Float64Array.from({ length: size }, (_, other) => term(other)));
    for (const node of [0, 1, 30, 900, 5000, size - 1]) {
      const loopFlow = shape.directed ? 0 : ensemble.expectedWeight(node, node);
      expectRelative(
        degrees.out[node],
        overNodes((other) => ensemble.probability(node, other)),
        1e-12,
      );
      expectRelative(
        degrees.in[node],
        overNodes((other) => ensemble.probability(other, node)),
        1e-12,
      );
      expectRelative(strengths.out[node], loopFlow + overNodes((other) => ensemble.expectedWeight(node, other)), 1e-12);
    }
    // A caller's own term is summed by panels.
    expectRelative(
      ensemble.expectedLinks(),
      ensemble.total((pair) => pair.probability),
      1e-12,
    );
  });
});
