import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unwrap } from "@regrain/core";
import { afterAll, expect, test } from "vitest";
import { readPredictions } from "../src/index.js";

const folder = mkdtempSync(join(tmpdir(), "regrain-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const HEADER = "source,target,probability,expected_weight\n";

async function read(text, options = {}) {
  writeFileSync(join(folder, "p.csv"), text);
  return unwrap(await readPredictions(join(folder, "p.csv"), options)).splits;
}

test("columns are found by name in any order, and ids stay text", async () => {
  const [{ table }] = await read('"","Expected Weight","target","source","probability"\r\n"1",2e3,"Total","01",.5\r\n');
  expect(table).toEqual({
    ids: ["01", "Total"],
    source: Int32Array.of(0),
    target: Int32Array.of(1),
    probability: Float64Array.of(0.5),
    weight: Float64Array.of(2000),
  });
});

test("the split column parts the rows, and a file without it is one table", async () => {
  const splits = await read(`year,${HEADER}10,a,b,1,2\n9,a,b,1,3\n`, { split: "year" });
  expect(splits.map(({ split, table }) => [split, ...table.weight])).toEqual([
    ["9", 3],
    ["10", 2],
  ]);
  expect(await read(`${HEADER}a,b,1,2\n`, { split: "year" })).toMatchObject([{ split: null }]);
});

test.each([
  ["source,target,value\na,b,1\n", /line 1: there is no column probability/],
  [`${HEADER}a,b,NA,1\n`, /line 2: "NA" in the column "probability" is not a number/],
  [`${HEADER}a,b,1,1\na,c,1,\n`, /line 3: the column "expected_weight" is empty/],
  [`${HEADER}a,b,0,5,1\n`, /line 2: the row has 5 cells/],
  [HEADER, /no predictions/],
])("%j is refused with its line", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
