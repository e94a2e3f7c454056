import { beforeAll, expect, test } from "vitest";
import { describeForecast } from "../src/print/forecast.js";
import { RING, RING_P, sandbox } from "./sandbox.js";

const box = sandbox({
  ...RING,
  "named.csv": "id,name,group,strength\na1,Alpha,a,2\na2,,a,2\nb1,,b,2\nb2,,b,2\nc1,,c,2\nc2,,c,2\n",
  "equity.csv": "id,equity,size\na1,9,1\na2,9,1\nb1,9,1\nb2,9,1\nc1,9,1\nc2,9,1\n",
  "loans.csv": "source,target,value\na,b,1\nb,c,2\n",
  "banks.csv": "id;Equity;size;sector\na;2,5;1;x\nb;4;1;y\nc;1;2;x\n",
  "shock.csv": "id;shock\nc;0,5\n",
  "kinds.csv": ",x,y\nx,1,0\ny,2,1\n",
  "pairs.csv": "source,target\nb1,a1\na1,a1\n",
});
const KNOWN = "stress --edges loans.csv --nodes banks.csv --analysis";

beforeAll(() => box.json("reconstruct --nodes named.csv --coarse coarse.csv --model wmsm --out m"));

test("a known network's impacts are written with bands of no width, from a file with decimal commas", async () => {
  const { stdout } = await box.run(`${KNOWN} debtrank --out known`);
  expect(stdout).toContain("the failure of c costs most: 17.5%");
  const [header, ...rows] = box.rows("known/impact.csv");
  expect(header.slice(0, 5)).toEqual(["analysis", "id", "mean", "lower", "upper"]);
  expect(rows[2].slice(2, 5).map(Number)).toEqual([0, 1, 2].map(() => expect.closeTo(0.7 / 4, 12)));
  expect(box.read("known/report.html")).toContain("Whose failure costs most");
});

test("a shock gives each node's loss and the total, and a SPEC can name a table", async () => {
  const { results } = await box.json(`${KNOWN} debtrank esri:table=kinds.csv --shock shock.csv --out shocked`);
  expect(
    box
      .rows("shocked/losses.csv")
      .slice(1, 4)
      .map((row) => Number(row[2])),
  ).toEqual([0.1, 0.25, 0.5]);
  expect(results.map(({ total }) => total.mean)).toEqual([expect.closeTo(0.35 / 4, 12), expect.closeTo(0.5, 12)]);
  const failure = await box.json(`${KNOWN} esri:table=kinds.csv --fail a`);
  expect(failure.results[0].top).toMatchObject([{ id: "a", mean: expect.closeTo(1 / 3, 12) }]);
});

test("the first sample is the network that regrain sample writes for that seed", async () => {
  await box.json("sample m/model.json --seed 7 --out drawn");
  const links = box.rows("drawn/samples/0001.csv").slice(1);
  box.write("both.csv", ["source,target,value", ...links, ...links.map(([a, b, value]) => [b, a, value])].join("\n"));
  const test = "--nodes equity.csv --analysis debtrank";
  const [drawn, read] = await Promise.all([
    box.json(`stress m/model.json ${test} --samples 1 --seed 7`),
    box.json(`stress --edges both.csv ${test}`),
  ]);
  const means = ({ results }) => Object.fromEntries(results[0].top.map(({ id, mean }) => [id, mean.toFixed(8)]));
  expect(drawn.results[0].top[0].mean).toBeGreaterThan(0);
  expect(means(drawn)).toEqual(means(read));
});

test.each([
  ["stress --analysis esri", /either a saved model/],
  [`${KNOWN} debtrank --samples 5`, /Leave out --samples/],
  [`${KNOWN} clearing`, /"external_assets": what the node owns/],
  [`${KNOWN} debtrank --shock equity.csv`, /equity.csv needs the node column "shock"/],
  ["query m/model.json --node A1", /Did you mean "a1" \(Alpha\)/],
])("%s is refused, and writes nothing", async (args, message) => {
  expect(await box.run(`${args} --out refused`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(box.list()).not.toContain("refused");
});

test("a query gives listed pairs in their order, with names and groups", async () => {
  const { pairs, warnings } = await box.json("query m/model.json --pairs pairs.csv --out asked");
  expect(pairs).toMatchObject([
    {
      source: "b1",
      target: "a1",
      probability: expect.closeTo(RING_P, 6),
      lower: 0,
      targetName: "Alpha",
      sourceGroup: "b",
    },
    { probability: 0, expectedWeight: 0, lower: 0, upper: 0 },
  ]);
  expect([pairs[0].upper > 0, warnings, box.rows("asked/pairs.csv").length]).toEqual([true, [], 3]);
  expect((await box.run("query m/model.json --node a1 --top 2")).stdout).toContain("Likeliest partners of Alpha (a1)");
});

test("the listing says which way an analysis's flows run, and what it reads", async () => {
  const { plugins } = await box.json("plugins");
  const listed = plugins.flatMap(({ contributions }) => contributions).find(({ name }) => name === "leontief");
  expect(listed).toMatchObject({
    kind: "analysis",
    flows: "the source supplies the target",
    columns: [{ name: "output" }],
  });
  expect(listed.options.at(-1).name).toBe("reverse");
});

test("only long work is announced", () => {
  expect([60, 1200, 36_000, 864_000].map((seconds) => describeForecast(seconds)?.match(/\d+ \w+/)?.[0])).toEqual([
    undefined,
    "20 minutes",
    "10 hours",
    "10 days",
  ]);
});
