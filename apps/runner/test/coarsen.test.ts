import { expect, it } from "vitest";
import { RING, sandbox } from "./sandbox.js";

const box = sandbox({
  "edges.csv": RING["edges.csv"],
  "years.csv": "year,source,target,value\n1,a1,b1,2\n1,a1,a1,9\n2,b1,a1,3\n2,b2,a1,4\n",
  "firms.csv": "firm,equity,lat,lon\na1,1,50,4\na2,2,50,5\nb1,3,51,4\nb2,4,51,5\nc1,5,52,4\nc2,6,52,5\n",
  "known.csv": "source,target,value\na1,b1,0.25\na2,b2,0\nc1,b1,\n",
});

it("coarsen writes the totals and the table of a ring, and keeps the nodes' attributes", async () => {
  const { results } = await box.json("coarsen --edges edges.csv --nodes firms.csv --aggregate prefix:1 --out ring");
  expect(results).toEqual([{ split: null, nodes: 6, links: 6, coarseNodes: 3, coarseLinks: 4 }]);
  expect(box.read("ring/table.csv")).toBe(RING["coarse.csv"]);
  expect(box.rows("ring/nodes.csv").slice(0, 2)).toEqual([
    ["id", "group", "strength", "lat", "lon", "equity"],
    ["a1", "a", "2", "50", "4", "1"],
  ]);
});

it("its tables go through balanced, model.json and threads to samples that keep what is known", async () => {
  await box.json("coarsen --edges edges.csv --nodes firms.csv --aggregate prefix:1 --out tables");
  const fit =
    "reconstruct --nodes tables/nodes.csv --coarse tables/table.csv --model balanced:decay=1 --known known.csv";
  const { results } = await box.json(`${fit} --mean-degree 3 --samples 2 --workers 1 --out fitted`);
  expect(results[0]).toMatchObject({ linkRange: [9, 9], parameters: { decay: 1 } });
  await box.json("sample fitted/model.json --samples 2 --workers 2 --out drawn");
  expect(box.read("drawn/samples/0002.csv")).toBe(box.read("fitted/samples/0002.csv"));
  const flows = new Map(
    box.rows("drawn/samples/0002.csv").map(([source, target, value]) => [`${source} ${target}`, Number(value)]),
  );
  expect([flows.get("a1 b1"), flows.get("a2 b2"), flows.get("b1 c1") > 0]).toEqual([0.25, undefined, true]);
});

it("coarsen keeps splits and directions apart, and says that it drops loops", async () => {
  const { warnings } = await box.json(
    "coarsen --edges years.csv --split year --directed --aggregate prefix:1 --out years",
  );
  expect(box.read("years/table.csv")).toBe("source,target,value,year\na,b,2,1\nb,a,7,2\n");
  expect(box.rows("years/nodes.csv").map(String)).toContain("a1,a,0,7,2");
  expect(warnings.map(({ code }) => code)).toEqual(["loops-dropped"]);
});
