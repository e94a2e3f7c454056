import { describe, expect, test } from "vitest";
import {
  benchmarkTables,
  describeBenchmark,
  describeReconstruction,
  describeTotals,
  reconstructionTables,
} from "../src/tables/index.js";
import { describeCoverage } from "../src/tables/trust.js";
import { edgeTable, ring, runBenchmark, runOf } from "./fixtures.js";

const ids = ["a1", "a2", "b1", "b2", "c1", "c2"];
const nodesWith = (...strength) => ({
  ids,
  columns: { group: ids.map(([group]) => group) },
  strength: Float64Array.from(strength),
});
const nodes = nodesWith(2, 2, 2, 2, 2, 2);
const coarse = edgeTable([
  ["a", "a", 1],
  ["a", "b", 2],
  ["b", "c", 2],
  ["c", "c", 1],
]);
const plain = runOf({ nodes, coarse }).result;
// Under another name, since fields alone decide what is said.
const ranged = {
  ...plain,
  model: "theirs",
  interval: null,
  expectedLinks: 20,
  linkRange: [9.6, 41],
  notes: ["Learnt."],
};
const opening = (...results) => describeReconstruction(results).join(" ");

describe("a result with a range", () => {
  test("leads with it, then says what narrows it, that samples vary, and its notes", () => {
    expect(opening(ranged)).toMatch(
      /^The network has 10 to 41 links \(90% range\).* 30 random nodes, --mean-degree, --links or .*smaller groups\. Samples vary.* Learnt\./,
    );
  });

  test("has no talk of the mismatch, the noise or another model", () => {
    const tables = reconstructionTables([ranged]);
    expect(opening(ranged) + JSON.stringify(tables)).not.toMatch(/mismatch|noise|balanced/i);
    expect(tables[0].rows[0].at(-1)).toBe("10 to 41");
  });

  test("is not asked for what was given", () => {
    expect(opening({ ...ranged, given: [...ranged.given, "degrees"] })).toContain("give --mean-degree, --links or");
    const told = opening({ ...ranged, given: [...ranged.given, "links"], linkRange: [20, 20] });
    expect(told).toMatch(/^The link count was given, and the model expects 20 links\. Learnt\./);
    expect(told).not.toMatch(/range|vary/);
  });

  test("spans its splits, and gives the notes of the last", () => {
    const later = { ...ranged, split: "y2", linkRange: [30, 90], notes: ["Later."] };
    expect(opening({ ...ranged, split: "y1" }, later)).toMatch(/^The networks have 10 to 90 links.*Split y2: Later\./);
  });

  test("keeps the other models from pointing elsewhere", () => {
    expect(opening(plain)).toContain("The model balanced gives a range");
    expect(opening(plain, ranged)).toMatch(/theirs expects 20 links \(90% range: 10 to 41\).*noise of the fit/);
    expect(opening(plain, ranged)).not.toContain("balanced");
  });
});

test("a benchmark says whether the range held the true count", async () => {
  const run = await runBenchmark({
    datasets: [{ edges: ring("a1 a2 b1 c1 c2 b2") }],
    aggregations: ["prefix:1"],
    models: ["balanced"],
  });
  for (const [linkRange, verb, cell] of [
    [[5, 9], "holds", "yes"],
    [[7, 9], "misses", "no"],
  ]) {
    const results = [{ ...run.summary.results[0], linkRange }];
    const changed = { ...run, summary: { ...run.summary, results } };
    const sentence = `The 90% range of balanced, ${linkRange.join(" to ")} links, ${verb} the true count.`;
    expect(describeBenchmark(changed).at(-1)).toBe(sentence);
    expect(describeCoverage(results)).toBe(sentence);
    const { header, rows } = benchmarkTables(changed).find(({ title }) => title.startsWith("Fits"));
    expect(rows[0][header.indexOf("Holds the truth")]).toBe(cell);
  }
});

test("the reconciliation lists the largest changes first, and says by how much", () => {
  // The table gives each group 4.
  const run = runOf({ model: "balanced", nodes: nodesWith(2, 2, 2.5, 2.5, 1, 1), coarse });
  expect(opening(run.result)).toMatch(/disagree on 2 groups, so the nodes' totals were .* factors of 0\.8 to 2\./);
  expect(reconstructionTables([run.result]).at(-1).rows).toEqual([
    ["c", "4", "2", "2"],
    ["b", "4", "5", "0.8"],
  ]);
  expect(describeTotals([run])).toEqual(["Expected totals meet the reconciled ones to within 0.01% at every node."]);
});

test("a terminal gets five reconciled totals of many", () => {
  const groups = Array.from({ length: 40 }, (_, at) => ({
    group: `g${at}`,
    side: "out",
    table: at,
    nodes: 1,
    factor: at,
  }));
  const { title, rows, brief } = reconstructionTables([{ ...ranged, reconciliation: { trusted: "table", groups } }]).at(
    -1,
  );
  expect([title, brief]).toEqual(["Reconciled totals: the 5 largest changes of 40", true]);
  expect(rows.map(([group]) => group)).toEqual(["g0", "g39", "g38", "g37", "g36"]);
});

test("without loops, gravity leaves a node of strength s short by s/W, and the worst is named", () => {
  expect(describeTotals([runOf({ nodes: nodesWith(2, 2, 10, 2, 2, 2), links: 6 })])).toEqual([
    "Expected totals miss the given ones by up to 50%: b1 has 10 and expects 5.",
  ]);
});

test("a benchmark without groups speaks of neither groups nor their mismatch", async () => {
  const run = await runBenchmark({ datasets: [{ edges: ring("a b c d") }], aggregations: [], models: ["cremb"] });
  expect(describeBenchmark(run)).toEqual([
    "An undirected network of 4 nodes and 4 links was hidden behind the nodes' totals and reconstructed.",
    "The true link count was given to cremb.",
  ]);
});
