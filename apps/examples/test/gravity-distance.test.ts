import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRegistry, fitModel, openModel, unwrap } from "@regrain/core";
import { assertConforms } from "@regrain/testkit";
import { expect, onTestFinished, test } from "vitest";
import plugin from "../src/gravity-distance.js";

test("the plugin passes the conformance checks", async () => {
  await expect(assertConforms(plugin)).resolves.toBeUndefined();
});

test("two equal nodes, reach·ln 3 apart, keep three quarters of their flow at home", () => {
  const registry = unwrap(createRegistry([plugin]));
  const totals = Float64Array.of(8, 8);
  const layer = { size: 2, directed: true, selfLoops: true, strength: { out: totals, in: totals }, totalStrength: 16 };
  const known = { links: 3, places: { km: Float64Array.of(100 * Math.log(3)) } };
  const { ensemble } = unwrap(openModel(unwrap(fitModel(registry, "gravity-distance:100", layer, known)), registry));
  expect([ensemble.expectedWeight(0, 0), ensemble.expectedWeight(0, 1)]).toEqual([
    expect.closeTo(6, 8),
    expect.closeTo(2, 8),
  ]);
});

test("its saved model gives the samples that reconstruct gave", () => {
  const cwd = mkdtempSync(join(tmpdir(), "gravity-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const [command, built] = ["../../runner/bin/regrain.js", "../dist/gravity-distance.js"].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  );
  const regrain = (line) =>
    execFileSync(process.execPath, [command, ...line.split(" "), "--plugin", built], { cwd, stdio: "pipe" });
  const rows = Array.from({ length: 12 }, (_, node) => `n${node},${10 + node},${50 + node / 4},${4 + (node % 3)}`);
  writeFileSync(join(cwd, "nodes.csv"), ["id,strength,lat,lon", ...rows].join("\n"));

  regrain("reconstruct --nodes nodes.csv --links 30 --model gravity-distance --samples 2 --out first");
  regrain("sample first/model.json --samples 2 --out second");
  const samples = (folder) =>
    readdirSync(join(cwd, folder), { recursive: true })
      .filter((name) => /sample.*\.csv$/.test(name))
      .map((name) => readFileSync(join(cwd, folder, name), "utf8"));
  expect(samples("first")[0].split("\n").length).toBeGreaterThan(15);
  expect(samples("second")).toEqual(samples("first"));
});
