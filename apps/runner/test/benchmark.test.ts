import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

const HEADER = "source,target,probability,expected_weight";
const FLOWS = [
  ["a", "b", 4],
  ["b", "c", 3],
  ["c", "a", 2],
  ["a", "d", 1],
  ["d", "b", 2],
];
const box = sandbox({
  "edges.csv": ["source,target,value", ...FLOWS].join("\n"),
  "nodes.csv": "id,output\na,10\nb,10\nc,10\nd,10\n",
  "truth.csv": [HEADER, ...FLOWS.map(([source, target, flow]) => [source, target, 1, flow])].join("\n"),
  "study/years.csv": "year,source,target,value\n1,a,b,1\n1,b,c,1\n2,a,b,1\n2,b,c,1\n",
  "study/mine.csv": `year,${HEADER}\n1,a,b,1,1\n2,a,b,0.5,1\n`,
  "study/run.yaml": "edges: years.csv\nsplit: year\ndirected: true\nmodels: []\npredictions:\n  mine: mine.csv\n",
});
const BENCHMARK = "benchmark --edges edges.csv --directed --model ras";

test("the truth as predictions scores perfectly beside a model, in the tables, the analyses and the report", async () => {
  const more = "--nodes nodes.csv --predictions oracle=truth.csv --analysis leontief --samples 20 --out out";
  const { status, stdout, stderr } = await box.run(`${BENCHMARK} ${more}`);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^oracle +unknown +5 +\*0\.000 +\*1\.000 +\*0\.000 +\*1\.000 /m);
  expect(stdout).toMatch(/^ras +totals only +12 +1\.400 /m);
  expect(stdout).toContain("leontief against the true network");
  expect(stdout).not.toMatch(/1 group|mismatch|oracle expects/);

  const { analyses } = JSON.parse(box.read("out/summary.json"));
  expect(analyses.scores).toMatchObject([
    { model: "ras", aggregation: "none" },
    { model: "oracle", totalError: expect.closeTo(0, 9), coverage: 1 },
  ]);
  // Every output is 10, so a multiplier rises with the node's purchases: 2, 6, 3 and 1.
  expect(analyses.scores[0].bySize).toMatchObject({ strength: "in", rankCorrelation: 1 });
  expect(box.rows("out/analyses.csv")[0]).toEqual(expect.arrayContaining(["coverage", "sizeRankCorrelation"]));
  expect(box.read("out/report.html")).toContain("leontief against the true network");
});

test("a config file finds its predictions beside itself, and each split has its own", async () => {
  const { results } = await box.json("run study/run.yaml");
  expect(results.map(({ split, metrics }) => [split, metrics.TPR])).toEqual([
    ["1", 0.5],
    ["2", 0.25],
  ]);
});

test.each([
  ["--predictions truth.csv", "takes NAME=FILE"],
  ["--predictions x=truth.csv x=truth.csv", 'Two predictions are called "x"'],
  ["balanced", 'at least one aggregation for "balanced"'],
  ["--analysis leontief", 'needs the node column "output"'],
  ["--analysis leontief --samples 0", "An analysis runs on samples"],
])("%s is refused with its cure", async (flags, message) => {
  const { status, stderr } = await box.run(`${BENCHMARK} ${flags}`);
  expect(status).not.toBe(0);
  expect(stderr).toContain(message);
});
