import { expect, test } from "vitest";
import { directDegrees, directFit } from "../src/direct.js";
import { agreement, median } from "../src/measurement.js";
import { sectionsOf } from "../src/page/sections.js";

test("the direct baseline meets the closed form for equal nodes", () => {
  const out = new Float64Array(10).fill(2);
  const layer = { size: 10, directed: true, selfLoops: false, strength: { out, in: out }, totalStrength: 20 };
  expect(directFit(layer, 45)).toBeCloseTo(Math.LN2 / 4, 8);
  expect(directDegrees(layer, Math.LN2 / 4, [3])[0]).toBeCloseTo(4.5, 13);
});

test("answers that differ, or are missing, fail the run", () => {
  expect(agreement("x", [1.5], [1], 0.5)).toBe(0.5);
  expect(() => agreement("x", [1.5], [1], 0.1)).toThrow(/differ/);
  expect(() => agreement("x", [], [1], 0.1)).toThrow(/differ/);
  expect([median([3, 1, 2]), median([4, 1, 2, 3])]).toEqual([2, 2.5]);
});

test("a target is marked met, missed, or not measured", () => {
  const at = (work, seconds, input = "log-normal") => ({ work, seconds, input, tool: "Regrain", size: 1e6 });
  const { targets } = sectionsOf([
    at("fit", 3),
    at("degrees", 2),
    at("expm1 pass", 1),
    at("sample", 160),
    at("uniform pass", 1),
  ]);
  expect(targets).toContain("`expm1` passes | ≤ 10 | 5 | met |");
  expect(targets).toContain("draws per link | ≤ 15 | 16 | **missed** |");
  expect(targets).toContain("faster than NumPy | ≥ 3 | – | – |");
});
