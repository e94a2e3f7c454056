import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sandbox } from "./sandbox.js";

const CASES = new URL("fixtures/cases/", import.meta.url);
const files = readdirSync(CASES, { recursive: true }).filter((name) => name.endsWith(".csv"));
const box = sandbox(Object.fromEntries(files.map((name) => [name, readFileSync(new URL(name, CASES))])));

const call = (name, more = "", table = "table") =>
  `reconstruct --nodes ${name}/nodes.csv --coarse ${name}/${table}.csv --directed ${more}`.trim();
const messageOf = ({ warnings }, code) => warnings.find((warning) => warning.code === code)?.message;

describe("a table in thousands", () => {
  it.each(["wmsm-flows", "wmsm-dispersed"])(
    "gives %s the link count and mismatch of the table in units, and names the factor",
    async (model) => {
      const found = await box.json(call("units-table-in-thousands", `--model ${model}`));
      expect(found.results[0].expectedLinks).toBeCloseTo({ "wmsm-flows": 56.6, "wmsm-dispersed": 62.7 }[model], 1);
      expect(found.results[0].gravityMismatch).toBeCloseTo(0.29, 2);
      expect(found.warnings.map(({ code }) => code)).toEqual(["totals-mismatch"]);
      expect(messageOf(found, "totals-mismatch")).toMatch(/factor of 1,000 below.*--trust nodes/);
    },
  );

  it("sets the unit of balanced, unless the nodes are trusted", async () => {
    const [table, nodes] = await Promise.all(
      ["table", "nodes"].map((trust) =>
        box.json(call("units-table-in-thousands", `--model balanced --trust ${trust}`)),
      ),
    );
    expect(table.results[0].totalStrength).toBeCloseTo(202.7, 9);
    expect(nodes.results[0].totalStrength).toBeCloseTo(202_700, 6);
    expect(nodes.results[0].expectedLinks).toBeCloseTo(table.results[0].expectedLinks, 4);
    expect(nodes.results[0].reconciliation.groups.map(({ factor }) => Math.round(factor))).toEqual(
      new Array(12).fill(1000),
    );
  });
});

it("a table that is turned round is named as such, and the advice mends it", async () => {
  const advice = messageOf(await box.json(call("transposed-table", "--model wmsm-flows")), "totals-mismatch");
  expect(advice).toMatch(/turned round.*--source-column and --target-column swapped/);
  const mended = await box.json(
    call("transposed-table", "--model wmsm-flows --source-column target --target-column source"),
  );
  expect(mended.results[0].expectedLinks).toBeCloseTo(56.6, 1);
  expect(messageOf(mended, "totals-mismatch")).toBeUndefined();
});

it("a group that the table lacks is left out, which leaves the others' count as it was", async () => {
  const [found, confirmed] = await Promise.all(
    ["", " --exclude-group Mine"].map((more) => box.json(call("node-group-not-in-table", `--model wmsm-flows${more}`))),
  );
  expect(found.results[0].expectedLinks).toBeCloseTo(56.6, 1);
  expect(messageOf(found, "group-not-in-table")).toMatch(/"Mine".*--exclude-group/);
  expect(confirmed).toEqual({ results: found.results, warnings: [] });
});

it("with sales alone, balanced shares out the purchases and the other models point to it", async () => {
  const found = await box.json(call("sales-only-nodes", "--model balanced"));
  expect(found.results[0]).toMatchObject({ nodes: 24, totalStrength: expect.closeTo(202_700, 6) });
  expect(messageOf(found, "shared-out-strengths")).toMatch(/strength_in/);
  expect(await box.run(call("sales-only-nodes"))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/lacks strength_in.*balanced/),
  });
});

it("an inner flow that distinct nodes cannot carry is refused by balanced, warned of by wmsm-flows, and fine with loops", async () => {
  const cause = /Group "A".*at most 40.*"giant".*--self-loops/;
  expect(await box.run(call("small-node-overfilled", "--model balanced"))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(cause),
  });
  expect(messageOf(await box.json(call("small-node-overfilled", "--model wmsm-flows")), "impossible-totals")).toMatch(
    cause,
  );
  await box.json(call("small-node-overfilled", "--model balanced --self-loops --out looped"));
  const [header, giant, tiny] = box.rows("looped/nodes.csv");
  const column = header.indexOf("expected_out_strength");
  expect([Number(giant[column]), Number(tiny[column])]).toEqual([expect.closeTo(980, 5), expect.closeTo(20, 5)]);
});

describe("withheld cells", () => {
  it("are unknown flows for balanced, which here the totals fix", async () => {
    const [found, whole] = await Promise.all([
      box.json(call("suppressed-cells-become-zero", "--model balanced")),
      box.json(call("units-table-in-thousands", "--model balanced", "table-same-unit")),
    ]);
    expect(found.results[0]).toMatchObject({ coarseLinks: 27, totalStrength: expect.closeTo(202_700, 4) });
    expect(found.results[0].expectedLinks).toBeCloseTo(whole.results[0].expectedLinks, 4);
  });

  it("are refused by the other models, or dropped with a word on what that does", async () => {
    const refused = await box.run(call("suppressed-cells-become-zero", "--model wmsm-flows"));
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/--drop-bad-cells.*balanced/) });
    const dropped = await box.json(call("suppressed-cells-become-zero", "--model wmsm-flows --drop-bad-cells"));
    expect(dropped.results[0].expectedLinks).toBeCloseTo(40.5, 1);
    expect(messageOf(dropped, "suppressed-cells")).toMatch(/takes them for zero.*lower its link count/);
  });
});

it("the table's ranges of sections become the groups", async () => {
  const { results } = await box.json(call("table-with-merged-sections", "--aggregate sbi:section,column=sbi"));
  expect(results[0]).toMatchObject({ nodes: 6, coarseNodes: 3, coarseLinks: 7, totalStrength: 130 });
});

it.each(["wmsm", "balanced"])("%s says that a table is complete if only impossible cells are empty", async (model) => {
  expect(
    messageOf(await box.json(call("complete-table-one-node-group", `--model ${model}`)), "guessed-link-count"),
  ).toMatch(/is complete/);
});
