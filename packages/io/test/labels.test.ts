import { unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import { readDistances } from "../src/index.js";
import { codesOf, edges, failure, file, nodes, rowsOf } from "./helpers.js";

const lines = (text) => text.replaceAll(" / ", "\n");
const read = (text, options) => edges(lines(text), { directed: true, ...options });

describe("two spellings of each node", () => {
  const SPELLINGS = [
    ["CPA_A1 CPA_B CPA_C2", "A1 B C2", "A1 B C2"],
    ["TTL_01 TTL_02 TTL_03", "D01 D02 D03", "01 02 03"],
    ["a_out b_out c_out", "a_in b_in c_in", "a b c"],
    ["1 2 10", "X01 X02 X10", "01 02 10"],
    ["1.0 2.0 3.0", "1 2 3", "1 2 3"],
    ["C10-12 Den-Haag e", "C10.12 Den.Haag E", "C10-12 Den-Haag e"],
    ["A1:Farms B2:Mills C3:Shops", "A1 B2 C3", "A1 B2 C3"],
  ].map((sides) => sides.map((labels) => labels.split(" ")));

  it.each(SPELLINGS)(
    "are refused in a matrix, pointed out in a list, and joined on request: %j",
    async (down, across, ids) => {
      const value = (row, column) => 2 ** (3 * row + column);
      const cells = (row) => across.map((_, column) => value(row, column));
      const matrix = `,${across} / ${down.map((label, row) => `${label},${cells(row)}`).join(" / ")}`;
      const list = `from,to,value / ${down.flatMap((from, row) => across.map((to, at) => `${from},${to},${value(row, at)}`)).join(" / ")}`;
      const offer = failure("unmatched-labels", /--join-labels/);
      await expect(read(matrix)).rejects.toMatchObject(offer);
      expect((await read(matrix, { layout: "matrix" })).warnings).toEqual([offer]);
      expect((await read(list)).warnings).toEqual([offer]);
      const rows = ids.flatMap((from, row) => ids.map((to, column) => [from, to, value(row, column)]));
      for (const table of [matrix, list])
        expect(await read(table, { joinLabels: true })).toMatchObject({ rows, warnings: [] });
    },
  );

  it("are joined alike in all splits, also for a node with no twin", async () => {
    const content = "year,from,to,value / 1,R_a,b,1 / 1,R_b,c,1 / 2,R_c,a,1 / 2,R_d,a,1";
    const { splits } = await read(content, { split: "year", joinLabels: true });
    expect(splits.map(({ table }) => rowsOf(table).join(" "))).toEqual(["a,b,1 b,c,1", "c,a,1 d,a,1"]);
  });

  it("are joined among distances by their own flag", async () => {
    const path = file(lines(",A,B / a,0,7 / b,7,0"));
    await expect(readDistances(path).then(unwrap)).rejects.toThrow("--distances-join-labels");
    expect(unwrap(await readDistances(path, { distancesJoinLabels: true })).table.ids).toEqual(["a", "b"]);
  });
});

it("ends that have nothing in common are pointed out", async () => {
  expect(codesOf(await read("from,to,value / ash,1,1 / elm,2,1 / oak,3,1 / yew,4,1"))).toEqual(["disjoint-ends"]);
  expect(codesOf(await read(",x,y / a,1,2", { layout: "matrix" }))).toEqual(["disjoint-ends"]);
});

it("ids and groups that differ only in case, width or a decimal zero are pointed out", async () => {
  for (const [a, b] of [
    ["Åland", "åLAND"],
    ["7", "7.0"],
    ["West", "Ｗｅｓｔ"],
  ]) {
    expect(codesOf(await read(`from,to,value / ${a},x,1 / ${b},x,1`))).toEqual(["similar-ids"]);
  }
  const { warnings } = await nodes(lines("id,group / ab,West / AB,WEST"));
  expect(warnings).toEqual([failure("similar-ids", /two nodes/), failure("similar-ids", /"WEST".*case.*two groups/)]);
});

describe("a region and a sector make one id", () => {
  const cells = ["1,2,0,0", "0,0,4,0", "0,0,0,8", "16,0,0,0"];
  const body = (labels) => labels.map((label, at) => `${label},${cells[at]}`).join(" / ");

  it.each([
    [`,,1,1,2,2 / ,,1,2,1,2 / ${body(["1,1", "1,2", "2,1", "2,2"])}`, "1_1 1_2 2_1 2_2"],
    [`,,f,m,f,m / ,,N,N,S,S / ${body(["f,N", "m,N", "f,S", "m,S"])}`, "N_f N_m S_f S_m"],
    [
      `,,,c1,c2,c1,c2 / ,,,Fa,Mi,Fa,Mi / ,,,N,N,S,S / ${body(["c1,Fa,N", "c2,Mi,N", "c1,Fa,S", "c2,Mi,S"])}`,
      "N_c1 N_c2 S_c1 S_c2",
    ],
    [`,,N,N,S,S / ,,a,b,c,d / ${body(["N,a", "N,b", "S,c", "S,d"])}`, "a b c d"],
  ])("where one of them alone would repeat: %s", async (content, labels) => {
    const [a, b, c, d] = labels.split(" ");
    const rows = [
      [a, a, 1],
      [a, b, 2],
      [b, c, 4],
      [c, d, 8],
      [d, a, 16],
    ];
    expect(await read(content)).toMatchObject({ rows, warnings: [] });
  });

  it("in a node table too", async () => {
    const table = await nodes(lines("region,sector / N,f / N,m"), { idColumn: "region+sector", groupColumn: "region" });
    expect(table).toMatchObject({ ids: ["N_f", "N_m"], columns: { group: ["N", "N"] } });
  });
});
