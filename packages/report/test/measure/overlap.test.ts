import { pairEnsemble } from "@regrain/core";
import { expect, test } from "vitest";
import { overlapOf } from "../../src/measure/overlap.js";

test("the overlap is Σ min / Σ max, and does not depend on either model's unit", () => {
  const ensembleIn = (unit, probability, weight) => {
    const strength = new Float64Array(3).fill(unit);
    const layer = { size: 3, directed: false, selfLoops: false, strength: { out: strength, in: strength } };
    return pairEnsemble({ ...layer, totalStrength: 3 * unit }, { probability, weight });
  };
  const even = ensembleIn(
    2,
    () => 0.5,
    () => 1,
  );
  // Only the pair 0–1 links, with all the flow.
  const single = ensembleIn(
    2000,
    (_, target) => Number(target === 1),
    (_, target) => 3000 * Number(target === 1),
  );
  expect(overlapOf(even, single, [0, 1, 2])).toEqual({ links: 0.5 / 2, flows: expect.closeTo(1 / 5, 12) });
});
