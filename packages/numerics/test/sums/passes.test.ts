import { expect, test } from "vitest";
import { randomStream } from "../../src/index.js";
import { plainPasses } from "../../src/sums/passes.js";
import { simdPasses } from "../../src/sums/simd-passes.js";

test.each([
  [1, 1],
  [5000, 20],
  [4096, 2910],
])("on %d nodes in %d panels, the vector passes give the bits of the plain loops", (nodes, panels) => {
  const random = randomStream(nodes);
  const filled = (length, draw) => Float64Array.from({ length }, draw);
  const depths = filled(nodes, (_, node) => (node % 9 === 4 ? -1 : panels * random()));
  const [weights, start] = [filled(nodes, () => random() - 0.3), filled(14 * panels, random)];
  const [plain, vector] = [plainPasses, simdPasses()].map((passes) => {
    const [weighted, counted, sums] = [start.slice(), start.slice(), weights.slice()];
    passes.addMoments(weighted, depths, weights);
    passes.addMoments(counted, depths);
    passes.addInterpolated(start, depths, sums);
    return { weighted, counted, sums };
  });
  expect(vector).toEqual(plain);
});
