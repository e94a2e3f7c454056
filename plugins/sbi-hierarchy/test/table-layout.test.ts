import { describe, expect, test } from "vitest";
import { run } from "./run.js";

const CODES = ["0111", "0610", "1011", "1105", "3101", "3250", "3511", "6910", "7810", "9311"];
const grouped = (spec, labels, codes = CODES) => run(spec, codes, {}, labels);

// Each layout lists the label of each of the codes above.
describe.each([
  ["A*10", "A B-E B-E B-E B-E B-E B-E M_N M_N R-U"],
  ["A*10 with T", "A BTE BTE BTE BTE BTE BTE M_N M_N RTU"],
  ["A*21", "A B C C C C D M N R"],
  ["A*38", "A B CA CA CM CM D MA N R"],
  ["A*64 of Eurostat", "A01 B C10-C12 C10-C12 C31_C32 C31_C32 D M69_M70 N78 R93"],
  ["A*64 by product", "CPA_A01 CPA_B CPA_C10-12 CPA_C10-12 CPA_C31_32 CPA_C31_32 CPA_D CPA_M69_70 CPA_N78 CPA_R93"],
  ["A*64 with T", "A01 B C10T12 C10T12 C31_32 C31_32 D35 M69_70 N78 R93"],
  ["digits", "01 B 10-12 10-12 31-33 31-33 35 69-82 69-82 93"],
  ["digits that lost zeros", "1 5-9 10 11 31 32 35 69 78 93"],
  ["groups and classes", "01.1 06 10.1-10.3 11.05 310 32 D 69.10 78 R"],
])("the layout %s", (_, text) => {
  test.each(["section", "2", "3", "4", "5"])("decides the groups at sbi:%s", (level) => {
    const labels = text.split(" ");
    const { groups, warnings, partition } = grouped(`sbi:${level}`, [...new Set(labels)]);
    const meant = labels.map((label) => (partition.names.includes(label) ? label : partition.respell(label)));
    expect(groups).toEqual(meant);
    expect(new Set(groups).size).toBe(new Set(labels).size);
    expect(warnings).toEqual([]);
  });
});

test("split and merged codes go to the label that holds them, even across sections", () => {
  const { groups } = grouped("sbi:section", ["L68A", "L68B", "M_N", "05-09"], ["68A", "68B", "69-82", "B"]);
  expect(groups).toEqual(["L68A", "L68B", "M_N", "05-09"]);
});

test("two spellings of one range are one group", () => {
  const { groups, partition } = grouped("sbi:2", ["CPA_C10-12", "C10-C12"], ["1011", "1105"]);
  expect(groups).toEqual(["C10-C12", "C10-C12"]);
  expect(partition.respell("CPA_C10-12")).toBe("C10-C12");
});

test.each([
  ["sbi:2", ["B", "06", "ROW", "T"], ["B", "0610"]],
  ["sbi:3", ["11", "101"], ["0111", "1011", "1105"]],
  ["sbi:3", ["68", "68A"], ["68", "68A"]],
  ["sbi:section,assign=1011:B-E", ["A", "B-E"], ["0111", "1011"]],
])("a table that has the groups of %s leaves them alone", (spec, labels, codes) => {
  expect(grouped(spec, labels, codes).groups).toEqual(run(spec, codes).groups);
});

test.each([
  [["B-E", "C"], ["1011"], "overlapping-groups", /"1011" more than once, in "C", "B-E"/],
  [["10-12", "C11T15"], ["1105"], "overlapping-groups", /"1105" more than once/],
  [["10-12", "13-15"], ["C"], "coarse-code", /"C" does not fit.*"10-12", "13-15"/],
  [["68A", "68B"], ["6820"], "coarse-code", /assign=6820:CODE/],
])("the labels %j are refused for %j", (labels, codes, code, message) => {
  expect(grouped("sbi:section", labels, codes).failure).toEqual({ code, message: expect.stringMatching(message) });
});

test("a code that no label covers is named, and its group does not pass for the whole section", () => {
  const { groups, warnings } = grouped("sbi:section", ["10-12"], ["1011", "1310", "4711"]);
  expect(groups).toEqual(["10-12", "13", "G"]);
  expect(warnings).toEqual([{ code: "codes-not-in-table", message: expect.stringContaining('"1310", "4711"') }]);
});
