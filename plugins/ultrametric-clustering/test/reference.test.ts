import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cut, tableInput } from "./support.js";

const shared = process.env.REGRAIN_SHARED;
const read = (file) => readFileSync(`${shared}/${file}`, "utf8");
const table = (file) =>
  read(file)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
const countries = (ids) => tableInput(ids, table("data/trade/distances.csv").slice(1));

describe.skipIf(!shared)("world trade", () => {
  it("has SciPy's regions at 800 km", () => {
    const rows = table("reference/gleditsch_800_profiles.csv").slice(1);
    const { regions, warnings } = cut(countries(rows.map(([id]) => id)), 800);
    expect(regions).toEqual(rows.map(([, region]) => region));
    expect(warnings).toEqual([]);
  });

  it("has the number of regions of every reference case", () => {
    const cases = JSON.parse(read("reference/benchmarks.json")).filter((entry) => /ultrametric/.test(entry.arguments));
    expect(cases).not.toHaveLength(0);
    for (const { name, arguments: call, split, nodes, coarseNodes } of cases) {
      const [, file, km] = call.match(/--edges (\S+).*ultrametric:(\d+)/);
      const [header, ...rows] = table(`data/${file}`);
      const year = header.indexOf("year");
      const flows = rows
        .filter((row) => split === null || row[year] === split)
        .map((row) => row.filter((_, at) => at !== year));
      const ids = [...new Set(flows.flatMap(([from, to, value]) => (from !== to && value > 0 ? [from, to] : [])))];
      expect([ids.length, new Set(cut(countries(ids), km).regions).size], name).toEqual([nodes, coarseNodes]);
    }
  });
});
