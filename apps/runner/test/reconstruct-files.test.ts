import { expect, test } from "vitest";
import { RING, sandbox } from "./sandbox.js";

// Not in the order of their ids, and one is idle. Expected flows are the product of the totals over their sum, 10.
const box = sandbox({
  ...RING,
  "idle.csv": `${RING["nodes.csv"]}idle,a,0\n`,
  "firms.csv": "id,name,group,strength_out,strength_in\nz,Zed,b,6,1\nidle,Idle,b,0,0\nx,Ex,a,1,6\ny,Why,a,3,3\n",
});

test("the tables carry names, groups and given totals, and every node has its partners listed", async () => {
  await box.json("reconstruct --nodes firms.csv --directed --links 3 --top 1 --top-partners 1 --out firms");
  expect(box.rows("firms/nodes.csv").map((row) => [row[0], ...row.slice(5)].join())).toEqual([
    "id,name,group,given_out_strength,given_in_strength",
    ...box.read("firms.csv").trim().split("\n").slice(1),
  ]);
  expect(box.rows("firms/links.csv").map((row) => row.toSpliced(2, 2).join())).toEqual([
    "source,target,source_name,source_group,source_given_out_strength,target_name,target_group,target_given_in_strength",
    "z,x,Zed,b,6,Ex,a,6",
  ]);
  const [header, ...rows] = box.rows("firms/partners.csv");
  expect(header.join()).toBe("id,role,rank,partner,probability,expected_weight,name,group,partner_name,partner_group");
  expect(rows.map((row) => row.toSpliced(4, 2, Number(row[5]).toFixed(6)).join())).toEqual([
    "x,supplier,1,z,3.600000,Ex,a,Zed,b",
    "x,customer,1,y,0.300000,Ex,a,Why,a",
    "y,supplier,1,z,1.800000,Why,a,Zed,b",
    "y,customer,1,x,1.800000,Why,a,Ex,a",
    "z,supplier,1,y,0.300000,Zed,b,Why,a",
    "z,customer,1,x,3.600000,Zed,b,Ex,a",
  ]);
  const again = await box.json(
    "benchmark --edges firms/links.csv --value-column expected_weight --aggregate prefix:1 --model cremb --self-loops",
  );
  expect(again.results[0]).toMatchObject({ nodes: 2, links: 1 });
});

test("partners are refused without a folder to write them to", async () => {
  expect(await box.run("reconstruct --nodes firms.csv --links 2 --top-partners 3")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--top-partners needs --out"),
  });
});

test("of several models, each gets the files that it would get alone, and a shared warning comes once", async () => {
  const call = "reconstruct --nodes idle.csv --coarse coarse.csv --links 7 --samples 1";
  const both = await box.json(`${call} --model balanced wmsm:calibrate=coarse --out both`);
  const alone = await box.json(`${call} --model balanced --out alone`);
  expect(both.results.map(({ model }) => model)).toEqual(["balanced", "wmsm:calibrate=coarse"]);
  expect(both.warnings).toEqual([
    { code: "idle-nodes", message: expect.stringMatching(/^Nodes/) },
    { code: "unused-input", message: expect.stringMatching(/^\[wmsm:calibrate=coarse\] /) },
  ]);
  expect(both.results[0]).toEqual(alone.results[0]);
  for (const file of ["model.json", "nodes.csv", "links.csv", "samples/0001.csv", "summary.json", "figures/matrix.svg"])
    expect(box.read(`both/models/balanced/${file}`)).toBe(box.read(`alone/${file}`));
  expect(box.list("both/models")).toEqual(["balanced", expect.stringMatching(/^wmsm_calibrate_coarse~/)]);
  expect(box.read("both/report.html")).toContain("How far they agree");
});

test("a model that cannot be fitted is named, and nothing is written", async () => {
  const { status, stderr } = await box.run(
    "reconstruct --nodes nodes.csv --coarse coarse.csv --model wmsm cremb --out none",
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("[cremb] ")]);
  expect(box.list()).not.toContain("none");
});
