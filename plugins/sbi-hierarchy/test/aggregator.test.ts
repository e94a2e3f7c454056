import { describe, expect, it } from "vitest";
import { run } from "./run.js";

describe("levels and spellings", () => {
  it.each([
    ["section", "A", "A"],
    ["2", "01", "01"],
    ["3", "011", "01.1"],
    ["4", "0113", "01.13"],
    ["5", "01131", "01.13.1"],
  ])("sbi:%s names groups in the user's spelling", (level, plain, dotted) => {
    expect(run(`sbi:${level}`, ["01131"])).toEqual({ groups: [plain], warnings: [] });
    expect(run(`sbi:${level}`, ["01.13.1"])).toEqual({ groups: [dotted], warnings: [] });
  });

  it("puts both spellings of a code in one group", () => {
    expect(run("sbi:4", ["01.13.1", "01132", "0113"]).groups).toEqual(["0113", "0113", "0113"]);
  });

  it("shifts the letters from J on in 2025", () => {
    const codes = ["56", "58", "62", "68", "99"];
    expect(run("sbi:section", codes).groups).toEqual([..."IJJLU"]);
    expect(run("sbi:section,edition=2025", codes).groups).toEqual([..."IJKMV"]);
  });

  it("reads a section letter in front of a code, and checks it", () => {
    const codes = ["A01", "C10-C12", "C31_32", "l68a", "G 47.11"];
    expect(run("sbi:2", codes).groups).toEqual(["01", "10-12", "31-32", "68", "47"]);
    expect(run("sbi:2", ["K62"]).failure.message).toContain("edition=2025");
  });

  it("keeps a code that is coarser than the level whole, and says so", () => {
    const { groups, warnings } = run("sbi:3", ["B", "45", "13-15", "68A", "68B", "4711"]);
    expect(groups).toEqual(["B", "45", "13-15", "68A", "68B", "471"]);
    expect(warnings).toEqual([{ code: "coarse-codes", message: expect.stringContaining('"13-15", "45", "68A"') }]);
  });

  it("takes a class as complete at five digits", () => {
    expect(run("sbi:5", ["0111", "01131"])).toEqual({ groups: ["0111", "01131"], warnings: [] });
  });

  it("joins split divisions, and lets merged ones take in what they overlap", () => {
    const codes = ["68A", "68B", "13-15", "14.1", "15–16", "17-18", "19"];
    expect(run("sbi:2", codes).groups).toEqual(["68", "68", "13-16", "13-16", "13-16", "17-18", "19"]);
  });
});

describe("codes without a place", () => {
  it.each(["NEC", "04", "00", "34.1", "15-13", "471101", "47.1.1", "47.", "V", "-1"])("names %s", (code) => {
    const { failure } = run("sbi:2", ["01", code]);
    expect(failure.code).toBe("unplaced-code");
    expect(failure.message).toContain(`"${code}"`);
  });

  it("offers a SPEC that works", () => {
    const [cure] = run("sbi:section", ["01", "NEC"]).failure.message.match(/sbi:\S+/);
    expect(run(cure, ["01", "NEC"]).groups).toEqual(["A", "other"]);
  });

  it("assigns to a code, a section or a name", () => {
    const assign = "assign=NEC:96.09+HH:T+X:rest";
    expect(run(`sbi:section,${assign}`, ["NEC", "HH", "X"]).groups).toEqual(["S", "T", "rest"]);
    expect(run(`sbi:2,${assign}`, ["NEC", "HH", "X"]).groups).toEqual(["96", "T", "rest"]);
  });

  it.each(["NEC", "NEC:", "NEC:A:B", "NEC:04", "NEC:A+NEC:B"])("refuses assign=%s", (assign) => {
    expect(run(`sbi:2,assign=${assign}`, ["NEC"]).failure.code).toBe("bad-spec");
  });

  it("gathers the rest on request, and names them", () => {
    const { groups, warnings } = run("sbi:2,unplaced=other", ["01", "NEC", "0000"]);
    expect(groups).toEqual(["01", "other", "other"]);
    expect(warnings[0].message).toContain('"0000", "NEC"');
  });

  it("gives no section to a run of divisions that spans two", () => {
    expect(run("sbi:section", ["69-82"]).failure.message).toContain("spans several sections");
    expect(run("sbi:2", ["69-82"]).groups).toEqual(["69-82"]);
  });

  it("points to the edition that has the code", () => {
    expect(run("sbi:2,edition=2025", ["4511"]).failure.message).toContain("edition=2008");
  });
});

describe("codes in a column", () => {
  const firms = ["f1", "f2", "f3"];

  it("finds the header in any case", () => {
    expect(run("sbi:2,column=sbi", firms, { SBI: ["0111", " 4711", "47.19"] }).groups).toEqual(["01", "47", "47"]);
    expect(run("sbi:2,column=nace", firms, { SBI: ["", "", ""] }).failure.message).toContain('"SBI"');
  });

  it("names the nodes that have no code, or gathers them", () => {
    const columns = { sbi: ["0111", "", "4711"] };
    expect(run("sbi:2,column=sbi", firms, columns).failure.message).toContain('"f2"');
    expect(run("sbi:2,column=sbi,unplaced=other", firms, columns).groups).toEqual(["01", "other", "47"]);
  });
});
