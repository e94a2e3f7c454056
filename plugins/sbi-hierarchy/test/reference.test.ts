import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { run } from "./run.js";

const shared = process.env.REGRAIN_SHARED;

function rows(file) {
  const lines = readFileSync(`${shared}/data/sectors/${file}`, "utf8").trim().split(/\r?\n/);
  const [header, ...body] = lines.map((line) => line.replace(/"[^"]*"/g, "").split(","));
  return body.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at]])));
}

const pluck = (table, name) => table.map((row) => row[name]);
const withoutZero = (code) => code.replace(/^0/, "");

describe.skipIf(!shared).each(["2008", "2025"])("every code of SBI %s", (edition) => {
  const table = shared ? rows(`sbi${edition}.csv`) : [];
  const codes = pluck(table, "code");
  const ofLength = (...lengths) => codes.filter((code) => lengths.includes(code.length));
  const divisions = (list) => list.map((code) => code.slice(0, 2));

  it("falls in its published section, in each published spelling", () => {
    for (const spelling of Object.keys(table[0]).filter((name) => name.startsWith("code"))) {
      const result = run(`sbi:section,edition=${edition}`, pluck(table, spelling));
      expect(result).toEqual({ groups: pluck(table, "section"), warnings: [] });
    }
  });

  it.each([2, 3, 4, 5])("falls under its own first %i digits", (digits) => {
    const fine = codes.filter((code) => code.length >= digits);
    const groups = fine.map((code) => code.slice(0, digits));
    expect(run(`sbi:${digits},edition=${edition}`, fine)).toEqual({ groups, warnings: [] });
  });

  it.each([2, 3, 4, 5])("needs no option in a list of %i digits, even without divisions 01 to 09", (digits) => {
    for (const list of [ofLength(digits), ofLength(digits).filter((code) => code[0] !== "0")]) {
      expect(run(`sbi:2,edition=${edition}`, list)).toEqual({ groups: divisions(list), warnings: [] });
    }
  });

  it.each([2, 3, 4, 5])("comes back with zeros=lost after a spreadsheet took the zeros from %i digits", (digits) => {
    const list = ofLength(digits);
    expect(run(`sbi:${digits},edition=${edition},zeros=lost`, list.map(withoutZero)).groups).toEqual(list);
  });

  it("is placed rightly or refused, never misread, with or without its zero and under either edition", () => {
    for (const code of ofLength(2, 3, 4, 5)) {
      for (const spec of ["sbi:2", `sbi:2,edition=${edition}`]) {
        const { groups, failure } = run(spec, [withoutZero(code), "47191"]);
        expect(failure?.code ?? groups[0], code).toBeOneOf(["ambiguous-code", code.slice(0, 2)]);
      }
    }
  });
});

describe.skipIf(!shared)("the Dutch input-output table", () => {
  it("fails on NEC alone, and matches its model-labelled sections once that is assigned", () => {
    const table = rows("cbs_io_2021_nodes.csv");
    const ids = pluck(table, "id");
    expect(run("sbi:section", ids).failure.message).toContain('Cannot place "NEC" in');
    expect(run("sbi:section,assign=NEC:NEC", ids)).toEqual({ groups: pluck(table, "section"), warnings: [] });
    expect(run("sbi:2,assign=NEC:NEC", ids).groups).toEqual(ids.map((id) => id.replace(/^68[AB]$/, "68")));
  });
});

describe.skipIf(!shared)("the published lists of divisions", () => {
  it.each([
    ["2008", "nace_rev2_sections.csv"],
    ["2025", "sbi2025_sections.csv"],
  ])("are exactly the divisions that edition %s accepts", (edition, file) => {
    const sections = rows(file);
    for (let number = 0; number < 100; number++) {
      const division = String(number).padStart(2, "0");
      const published = sections.find((row) => row.divisions.split(" ").includes(division))?.section;
      expect(run(`sbi:section,edition=${edition},zeros=kept`, [division]).groups?.[0], division).toBe(published);
    }
  });
});
