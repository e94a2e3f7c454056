import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { directDegrees, directFit } from "../src/direct.js";
import { agreement, median } from "../src/measurement.js";
import { syntheticNation, unequalGroups } from "../src/nation.js";
import { renewPage } from "../src/page/renew.js";
import { sectionsOf } from "../src/page/sections.js";
import { privateModule } from "../src/private-module.js";
import { chosenParts } from "../src/schedule.js";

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

test("a run renews only the sections whose parts all ran", () => {
  const marked = (name) => `<!-- ${name} -->\nold\n<!-- /${name} -->`;
  const page = ["sectors", "errors", "peers", "unknown"].map(marked).join("\n");
  const found = { work: "sectors", tool: "balanced", input: "log-normal", size: 1e4, seconds: 2, megabytes: 100 };
  const renewed = renewPage(page, sectionsOf([found]), ["nationalSectors"], "a laptop");
  expect(renewed).toMatch(/`balanced` \| 2 s, 100 MB.*a laptop.*<!-- \/sectors -->/s);
  expect(renewed).toContain(["errors", "peers", "unknown"].map(marked).join("\n"));
});

test("the national run at 10⁷ nodes is left out unless it is named", () => {
  expect(chosenParts(["national"])).toContain("nationalSectors");
  expect([...chosenParts(), ...chosenParts(["national"])]).not.toContain("nationalLargest");
  expect(chosenParts(["nationalLargest"])).toEqual(["nationalLargest"]);
});

test("the made-up nation's table adds up to its nodes' totals", () => {
  const { layer, partition, coarseFlows } = syntheticNation(unequalGroups(500, 30));
  for (const [side, end] of Object.entries({ out: "source", in: "target" })) {
    const gaps = new Float64Array(30);
    for (const [node, group] of partition.groupOf.entries()) gaps[group] += layer.strength[side][node];
    for (const [cell, group] of coarseFlows[end].entries()) gaps[group] -= coarseFlows.weight[cell];
    expect(gaps).toEqual(new Float64Array(30));
    expect(Math.min(...layer.strength[side])).toBeGreaterThan(0);
  }
});

test("the build keeps every private module that a benchmark loads", () => {
  const source = new URL("../src/", import.meta.url);
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const calls = files.flatMap((file) => [
    ...readFileSync(new URL(file, source), "utf8").matchAll(/privateModule\("(.+?)", "(.+?)"\)/g),
  ]);
  expect(calls.length).toBeGreaterThan(0);
  expect(calls.map(([, name, file]) => privateModule(name, file)).filter((url) => !existsSync(new URL(url)))).toEqual(
    [],
  );
});
