import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unwrap } from "@regrain/core";
import { expect, onTestFinished, test } from "vitest";
import { readPairValues } from "../src/index.js";

test.each([
  ["list", "source,target,value\nA,A,0\nA,B,2\nB,A,1\nB,B,0\n"],
  ["matrix", ",B,A\nA,2,0\nB,,1\n"],
])("a %s of codes keeps its zeros and its direction", async (_, text) => {
  const folder = mkdtempSync(join(tmpdir(), "regrain-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "codes.csv"), text);
  const { ids, source, target, weight } = unwrap(await readPairValues(join(folder, "codes.csv"))).table;
  const cells = Array.from(weight, (value, at) => `${ids[source[at]]}${ids[target[at]]}${value}`);
  expect(cells.sort()).toEqual(["AA0", "AB2", "BA1", "BB0"]);
});
