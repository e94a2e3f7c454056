import { describe, expect, test } from "vitest";
import { RING, RING_DELTA, RING_P, sandbox } from "./sandbox.js";

const box = sandbox({
  ...RING,
  "idle.csv": RING["nodes.csv"].replace("b1,", "idle,b,0\nb1,"),
  "directed.csv": "id,strength_out,strength_in\nx,2,2\ny,2,2\nz,2,2\n",
  "yearly.csv":
    "year,source,target,value\n2001,a,a,1\n2001,a,b,2\n2001,b,c,2\n2001,c,c,1\n../up,a,a,2\n../up,b,b,2\n../up,c,c,2\n",
});
const numbers = (row) => row.map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell)));
const near = (value) => expect.closeTo(value, 10);

describe("reconstruct", () => {
  test("writes the closed-form answer, and `sample` repeats its samples from model.json alone", async () => {
    const summary = await box.json("reconstruct --nodes idle.csv --coarse coarse.csv --samples 2 --seed 7 --out ring");
    expect(summary.results).toMatchObject([
      {
        split: null,
        model: "wmsm",
        nodes: 6,
        parameters: { delta: near(RING_DELTA), rho: near(12 * RING_DELTA) },
        expectedLinks: near(15 * RING_P),
      },
    ]);
    expect(JSON.parse(box.read("ring/summary.json"))).toEqual(summary);
    expect(box.list("ring")).toEqual(
      expect.arrayContaining(["links.csv", "model.json", "nodes.csv", "report.html", "samples"]),
    );
    expect(box.rows("ring/nodes.csv").slice(0, 5).map(numbers)).toEqual([
      ["id", "expected_degree", "expected_strength", "group", "given_strength"],
      ["a1", near(5 * RING_P), near(5 / 3), "a", 2],
      ["a2", near(5 * RING_P), near(5 / 3), "a", 2],
      ["idle", 0, 0, "b", 0],
      ["b1", near(5 * RING_P), near(5 / 3), "b", 2],
    ]);
    const [header, ...links] = box.rows("ring/links.csv");
    expect(header.slice(0, 4)).toEqual(["source", "target", "probability", "expected_weight"]);
    expect(links.map((row) => numbers(row.slice(2, 4)))).toEqual(
      new Array(Math.round(15 * RING_P)).fill([near(RING_P), near(1 / 3)]),
    );

    await box.json("sample ring/model.json --samples 3 --seed 7 --out again");
    expect(box.list("again/samples")).toEqual(["0001.csv", "0002.csv", "0003.csv"]);
    expect(box.read("again/samples/0002.csv")).toBe(box.read("ring/samples/0002.csv"));
    expect(box.rows("again/samples/0002.csv")[0]).toEqual(["source", "target", "value"]);
  });

  test("lists the same links and draws the same samples for any order of the rows", async () => {
    const [header, ...rows] = RING["nodes.csv"].trim().split("\n");
    box.write("reversed.csv", [header, ...rows.reverse()].join("\n"));
    for (const name of ["nodes", "reversed"])
      await box.json(`reconstruct --nodes ${name}.csv --links 7 --samples 1 --out ${name}`);
    for (const file of ["links.csv", "samples/0001.csv"])
      expect(box.read(`reversed/${file}`)).toBe(box.read(`nodes/${file}`));
    expect(box.rows("reversed/nodes.csv")[1][0]).toBe("c2");
  });

  test("matches a coarse table's SBI codes in another spelling, and says when it adds up directions", async () => {
    const codes = { a: "011", b: "101", c: "471" };
    const firms = ["a1", "a2", "b1", "b2", "c1", "c2"].map((id) => `${id},${codes[id[0]]}1,1,1`);
    box.write("firms.csv", ["id,sbi,strength_out,strength_in", ...firms].join("\n"));
    box.write("dotted.csv", "source,target,value\n01.1,01.1,1\n01.1,10.1,2\n10.1,47.1,2\n47.1,47.1,1\n");
    const { results, warnings } = await box.json(
      "reconstruct --nodes firms.csv --aggregate sbi:3,column=sbi --coarse dotted.csv",
    );
    expect(results[0].parameters.delta).toEqual(near(RING_DELTA));
    expect(warnings.map(({ code }) => code)).toEqual(["directions-added"]);
  });

  test("takes a directed network with a known link count, and --top 0 skips the links", async () => {
    const { results } = await box.json(
      "reconstruct --nodes directed.csv --links 3 --directed --model cremb --top 0 --out directed",
    );
    expect(results[0].parameters).toEqual({ z: near(1 / 4) });
    expect(box.list("directed")).not.toContain("links.csv");
    expect(box.rows("directed/nodes.csv").slice(0, 2).map(numbers)).toEqual([
      [
        "id",
        "expected_out_degree",
        "expected_in_degree",
        "expected_out_strength",
        "expected_in_strength",
        "given_out_strength",
        "given_in_strength",
      ],
      ["x", near(1), near(1), near(4 / 3), near(4 / 3), 2, 2],
    ]);
  });

  test("gives each split a folder inside the output, and its own warnings", async () => {
    const { results, warnings } = await box.json(
      "reconstruct --nodes nodes.csv --coarse yearly.csv --split year --out years",
    );
    expect(Object.fromEntries(results.map(({ split, parameters }) => [split, parameters.delta]))).toEqual({
      2001: near(RING_DELTA),
      "../up": near(Math.LN2 / 16),
    });
    expect(warnings).toEqual([
      { code: "gravity-mismatch", message: expect.stringMatching(/^\[split \.\.\/up\].*too low.*wmsm-dispersed/) },
    ]);
    expect(box.list("years/splits").map((name) => box.list(`years/splits/${name}`).includes("model.json"))).toEqual([
      true,
      true,
    ]);
  });
});

describe("benchmark", () => {
  test("compares wmsm with cremb by default, and writes scores and profiles", async () => {
    const { results, comparisons } = await box.json(
      "benchmark --edges edges.csv --aggregate prefix:1 --metric local-profiles --samples 20 --out scored",
    );
    expect(results.map(({ model, metrics }) => [model, metrics.TPR])).toEqual([
      ["wmsm", near(RING_P)],
      ["cremb", near(0.4)],
    ]);
    expect(comparisons.find(({ metric }) => metric === "TPR")).toMatchObject({
      baseline: "cremb",
      meanImprovement: expect.closeTo(100 * (RING_P / 0.4 - 1), 8),
    });
    const [header, first] = box.rows("scored/scores.csv");
    expect(Number(first[header.indexOf("TPR")])).toBe(results[0].metrics.TPR);
    const observed = ["k", "s", "knn", "snn", "c", "cw"];
    const profiles = box.rows("scored/profiles.csv");
    expect(profiles[0].slice(0, 17)).toEqual([
      "split",
      "aggregation",
      "target",
      "model",
      "id",
      ...observed,
      ...observed.map((name) => `expected_${name}`),
    ]);
    expect(profiles[1].slice(0, 11)).toEqual(["", "prefix:1", "", "wmsm", "a1", "2", "2", "2", "2", "0", "0"]);
    expect(profiles).toHaveLength(13);
  });

  test("prints a readable summary, and in a sweep reports the cell that cannot be fitted", async () => {
    box.write("one-group.csv", "id,all\na1,x\na2,x\nb1,x\nb2,x\nc1,x\nc2,x\n");
    const { status, stdout, stderr } = await box.run(
      "benchmark --edges edges.csv --nodes one-group.csv --aggregate column:all --aggregate prefix:1",
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`prefix:1 +wmsm .*${RING_P.toFixed(3)}`));
    expect(stderr).toMatch(/warning \(complete-layer\): \[column:all, wmsm\]/);
  });
});

test.each(["reconstruct", "benchmark", "sample", "run", "plugins"])("%s --help shows an example", async (command) => {
  expect(await box.run(`${command} --help`)).toMatchObject({ status: 0, stdout: expect.stringContaining("Example") });
});
