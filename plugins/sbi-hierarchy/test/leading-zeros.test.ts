import { describe, expect, it } from "vitest";
import { run } from "./run.js";

describe("a lost leading zero", () => {
  it.each([
    ["1", "01"],
    ["89", "08"],
    ["111", "01"],
    ["150", "01"],
    ["1131", "01"],
    ["1.41", "01"],
    ["1.13.1", "01"],
    ["8A", "08"],
    ["1-3", "01-03"],
  ])("is put back on %s, with a warning", (code, division) => {
    const { groups, warnings } = run("sbi:2", [code, "4711"]);
    expect(groups).toEqual([division, "47"]);
    expect(warnings).toEqual([{ code: "leading-zero-restored", message: expect.stringContaining(`"${code}"`) }]);
  });

  it.each([
    [["141"]],
    [["141", "4711"]],
    [["141", "111"]],
    [["141", "111", "0113"]],
    [["1411", "47191"]],
    [["1421", "47191"]],
    [["11", "471"]],
    [["100", "4700"]],
  ])("is not guessed in %j", (codes) => {
    const { failure } = run("sbi:2", codes);
    expect(failure.code).toBe("ambiguous-code");
    expect(failure.message).toContain(`"0${codes[0]}"`);
  });

  it.each([
    ["other codes kept theirs", ["141", "0111"], ["14", "01"]],
    ["it would make the longest code", ["141", "471"], ["14", "47"]],
    ["all codes are divisions", ["11", "10", "13-15"], ["11", "10", "13-15"]],
    ["the other codes have dots", ["11", "47.11"], ["11", "47"]],
    ["codes are filled out to one width", ["1500", "4700"], ["15", "47"]],
  ])("is not suspected where %s", (_, codes, groups) => {
    expect(run("sbi:2", codes)).toEqual({ groups, warnings: [] });
  });

  it("is settled by zeros, or code by code", () => {
    const codes = ["141", "161", "1411", "4711"];
    expect(run("sbi:2,zeros=kept", codes)).toEqual({ groups: ["14", "16", "14", "47"], warnings: [] });
    expect(run("sbi:2,zeros=lost", codes).groups).toEqual(["01", "01", "14", "47"]);
    expect(run("sbi:2,assign=141:0141+161:161", codes).groups).toEqual(["01", "16", "14", "47"]);
  });
});
