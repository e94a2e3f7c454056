import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { RING, sandbox } from "./sandbox.js";

const CASES = fileURLToPath(new URL("../../../packages/io/test/fixtures/cases", import.meta.url));
const box = sandbox(RING);
const BLOCK = { nodes: 4, links: 11, selfLoops: 4, total: 827 };

/** Each step is advice that the message before it must give, word for word. */
it.each([
  ["float-ids-in-list", "", ["--join-labels"], BLOCK],
  ["prefixed-rows-matrix", "", ["--join-labels"], BLOCK],
  [
    "headerless-takes-row-number",
    "",
    ["--header-row 0", "--source-column 2 --target-column 3", "--value-column 4"],
    BLOCK,
  ],
  [
    "list-without-values",
    "--header-row 0 --source-column 2 --target-column 3",
    ["--count-rows"],
    { nodes: 4, total: 10 },
  ],
  ["sdmx-needs-row-filter", "", ["--where unit=MIO_EUR --where stk_flow=DOM"], BLOCK],
  [
    "two-column-ids-list",
    "--source-column refArea --target-column counterpartArea",
    ["--source-column refArea+rowIi --target-column counterpartArea+colIi"],
    BLOCK,
  ],
  ["unlabelled-matrix", "", ["--layout matrix", "--header-row 0"], { nodes: 4, links: 12, total: 835 }],
])("following the advice on %s leads to the right reading", async (name, start, steps, table) => {
  const flags = new Map();
  const inspect = (more) => {
    for (const [, flag, value] of more.matchAll(/(--\S+)(?: (?!--)(\S+))?/g)) {
      flags.set(flag === "--where" ? value : flag, value === undefined ? [flag] : [flag, value]);
    }
    return box.run(["inspect", join(CASES, name, "flows.csv"), "--directed", "--json", ...[...flags.values()].flat()]);
  };
  let run = await inspect(start);
  for (const step of steps) {
    expect(run.stderr).toContain(step);
    run = await inspect(step);
  }
  expect(JSON.parse(run.stdout).tables).toMatchObject([table]);
});

it("inspect says what it left out of a whole table, and how it joined labels", async () => {
  const text = async (name) => (await box.run(["inspect", join(CASES, name, "flows.csv")])).stdout.replace(/ +/g, " ");
  expect(await text("numbered-margins-merge")).toContain(
    'Inputs "6 Imports", left out\nFinal uses "6 Exports", left out',
  );
  expect(await text("two-level-labels")).toContain("Labels lines 1 + 2 and columns 1 + 2");
});

it("inspect understands the links and the model that a run writes", async () => {
  await box.json("reconstruct --nodes nodes.csv --coarse coarse.csv --top 15 --out run");
  const links = await box.json("inspect run/links.csv");
  expect(links).toMatchObject({
    columns: { value: "expected_weight" },
    tables: [{ nodes: 6, links: 15 }],
    warnings: [],
  });
  const { spec } = JSON.parse(box.read("run/model.json"));
  expect(await box.json("inspect run/model.json")).toMatchObject({ kind: "model", spec, nodes: 6, totalStrength: 12 });
  expect((await box.run("inspect run/model.json")).stdout).toMatch(/Holds +a saved model/);
  expect(await box.run("inspect run/summary.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not a saved"),
  });
});
