import { readFileSync } from "node:fs";
import { join } from "node:path";
import { configSchema, loadConfig } from "@regrain/toolkit/internal";
import { expect, test } from "vitest";
import { RING, RING_P, sandbox } from "./sandbox.js";

const [, ...rows] = RING["edges.csv"].trim().split("\n");
const box = sandbox({
  "data/yearly.csv": ["year,source,target,euros", ...rows.map((row) => `2001,${row}`)].join("\n"),
  "data/nodes.csv": RING["nodes.csv"],
  "data/km.csv": "source,target,km\na1,a2,1\n",
  "study/v1.yaml": readFileSync(new URL("fixtures/config-v1.yaml", import.meta.url)),
});
const MINIMAL = "edges: e.csv\naggregations: [prefix:1]\n";

function load(content, name = "study/other.yaml") {
  box.write(name, content);
  return loadConfig(join(box.folder, name));
}

test("a file of format version 1 runs, with its paths relative to itself", async () => {
  const { results } = await box.json("run study/v1.yaml", { DATA: join(box.folder, "data") });
  expect(results.map(({ split, model, metrics }) => [split, model, metrics.TPR])).toEqual([
    ["2001", "wmsm", expect.closeTo(RING_P, 10)],
    ["2001", "cremb", expect.closeTo(0.4, 10)],
  ]);
  expect(box.list("study/result")).toContain("report.html");
});

test.each([
  ["JSON", '{\n\t"edges": "e.csv",\n\t"aggregations": ["prefix:1"]\n}'],
  ["a byte-order mark and CRLF", `\ufeff${MINIMAL.replaceAll("\n", "\r\n")}`],
  ["a no-break space after a key", MINIMAL.replaceAll(": ", ":\u00a0")],
  ["UTF-16", Buffer.from(`\ufeff${MINIMAL}`, "utf16le")],
])("%s reads like plain YAML", async (_form, content) => {
  expect(await load(content)).toMatchObject({ edges: join(box.folder, "study/e.csv"), aggregations: ["prefix:1"] });
});

test.each([
  ["models: [ras]\n", /edges must be text; it is missing/],
  [`${MINIMAL}models: [wmsm, 3]`, /models\[1\] must be text; found 3\. Put it in quotes/],
  [`${MINIMAL}models: [wmsm:diagonal=exact,marks=geometric]`, /models\[1\].*comma in quotes/],
  [`${MINIMAL}samples: -1`, /samples must be a whole number from 0; found -1/],
  [`${MINIMAL}read: {decimal: dot}`, /read\.decimal must be/],
  [`${MINIMAL}read: {sheets: a}`, /no key read\.sheets/],
  [`${MINIMAL}directd: true`, /no key directd.*directed/],
  [`${MINIMAL}edges: f.csv`, /unique at line 3/],
  [`${MINIMAL}version: 2\nnovelty: 1`, /version 2.*Upgrade/],
  [`${MINIMAL}nodes: $\{NO_SUCH_VARIABLE}/n.csv`, /NO_SUCH_VARIABLE, which is not set/],
  ["", /must be a map of keys/],
  [Buffer.from("edges: \xe9.csv", "latin1"), /Save it as UTF-8/],
])("a faulty file is refused with the place of its fault: case %#", async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});

test("the published JSON Schema is that of the codec (renew it with `regrain run --schema`)", () => {
  expect(JSON.parse(readFileSync(new URL("../benchmark.schema.json", import.meta.url), "utf8"))).toEqual(
    configSchema(),
  );
});
