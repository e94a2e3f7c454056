import { unwrap } from "@regrain/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDistances } from "../src/index.js";
import { codesOf, edges, failure, file, nodes } from "./helpers.js";

const lines = (text) => text.replaceAll(" / ", "\n");
const flows = ({ rows }) => rows.map(String).sort().join(" ");

describe("subtotals in a node table", () => {
  const read = (rows, options) => nodes(lines(`id;groep;sterkte / ${rows}`), options);

  it.each(
    Object.entries({
      "under their groups": "a;x;10 / b;x;3 / Totaal x;x;13 / c;y;4 / d;y;6 / Totaal y;y;10",
      "above their groups": "Total 1;;13 / a;x;10 / b;x;3 / Total 2;;10 / c;y;4 / d;y;6",
      "with a grand total": "a;x;10 / b;x;3 / x Total;;13 / c;y;4 / d;y;6 / y Total;;10 / Grand Total;;23",
      "away from their groups": "a;x;10 / b;y;3 / c;x;4 / d;y;6 / Som x;;14 / Subtotal 2;y;9",
      "of one member": "a;x;10 / Totaal x;x;10 / b;y;3 / c;y;4 / d;y;6 / Totaal y;y;13",
      "on two levels": "a;x;10 / Total x;;10 / b;y;3 / c;y;4 / Total y;;7 / Total north;;17 / d;z;6",
    }),
  )("are left out: %s", async (_, rows) => {
    const table = await read(rows);
    expect([table.ids.join(""), [...table.strength], codesOf(table)]).toEqual([
      "abcd",
      [10, 3, 4, 6],
      ["totals-skipped"],
    ]);
  });

  it("are found by the column of names, and by any column of groups", async () => {
    const table = await nodes(lines("id,name,zone,strength / a,A,n,1 / b,B,s,7 / c,C,n,2 / 99,Total north,n,3"));
    expect(table.ids).toEqual(["a", "b", "c"]);
  });

  it("may include a firm called Total", async () => {
    const table = await read("a;x;10 / Total Energies;x;3 / Totaal x;x;13 / c;y;4");
    expect([table.ids, codesOf(table)]).toEqual([
      ["a", "Total Energies", "c"],
      ["possible-total", "totals-skipped"],
    ]);
  });

  it("are pointed out when only the name says so", async () => {
    expect((await read("a;x;10 / b;x;3 / Totaal x;x;99")).warnings).toEqual([
      failure("possible-total", /line 4.*Totaal x/),
    ]);
    expect(codesOf(await nodes(lines("id,group / a,x / Totaal x,x")))).toEqual(["possible-total"]);
  });

  it.each(["x;x;13 / a;x;10 / b;x;3 / c;y;4", "T001;x;1 / T002;x;2 / T003;x;3 / T004;y;9"])(
    "are pointed out when the sum fits under a weak name: %s",
    async (rows) =>
      expect(await read(rows)).toMatchObject({ ids: { length: 4 }, warnings: [{ code: "possible-total" }] }),
  );

  it("are not made of ties, or kept from the user", async () => {
    expect(await read("a;x;5 / b;x;5 / SOM;y;2 / d;y;2 / e;z;1")).toMatchObject({ ids: { length: 5 }, warnings: [] });
    expect((await read("Shell;x;5 / Total Energies;x;5 / c;y;1")).ids).toHaveLength(3);
    expect(await read("a;x;1 / Totaal x;x;1", { keepTotals: true })).toMatchObject({
      ids: { length: 2 },
      warnings: [],
    });
  });
});

describe("ids that a spreadsheet damaged", () => {
  const list = (id) => `source;target;value\na;b;1\na;${id};2`;

  it.each(
    "10-Dec okt-12 1-mrt 10-Dec-24 10/12/2024 10-12-2024 1.23457E+11 1,23457E+11 1.00E+04 #N/A #N/B #REF! #NAAM? #DIV/0!".split(
      " ",
    ),
  )("are refused as ids, labels and groups: %s", async (id) => {
    const refusal = failure("bad-id", /line [13]/);
    await expect(edges(list(id))).rejects.toMatchObject(refusal);
    await expect(edges(`;a;${id}\na;1;2\n${id};3;4`)).rejects.toMatchObject(refusal);
    await expect(nodes(`id;group\na;x\n${id};x`)).rejects.toMatchObject(refusal);
    await expect(nodes(`id;group\na;x\nb;${id}`)).rejects.toMatchObject(refusal);
    expect(flows(await edges(list(id), { exclude: [id] }))).toBe("a,b,1");
  });

  it.each(["2024-12-10", "10.12.2024", "10/12/24", "1e+05"])("are pointed out when in doubt: %s", async (id) => {
    expect(await edges(list(id))).toMatchObject({ ids: ["a", "b", id], warnings: [{ code: "suspect-id" }] });
  });

  it.each("13-15 10-12 01.13.1 10.12.10 1E4 12E10 MAR-12 Mayo-12 #1 NA 45-20-2011".split(" "))(
    "do not include %s",
    async (id) => {
      expect(await edges(list(id))).toMatchObject({ ids: ["a", "b", id], warnings: [] });
    },
  );

  it("do not include the values of a split, or a column of dates", async () => {
    expect(codesOf(await edges("month,source,target,value\nokt-12,a,b,1", { split: "month" }))).toEqual([]);
    expect(codesOf(await nodes("id,since\na,10/12/2024\nb,1/1/2020"))).toEqual([]);
  });

  it.each(["#N/A", "10-Dec"])("are pointed out in a column that may serve as the groups: %s", async (code) => {
    const { warnings } = await nodes(`id,branch\na,13-15\nb,${code}`);
    expect(warnings).toEqual([failure("suspect-column", /line 3.*"branch"/)]);
  });
});

describe("an unused column", () => {
  const read = (name, rows, options) => edges(lines(`source,target,value,${name} / ${rows}`), options);

  it.each([
    ["verslagjaar", "a,b,1,2020 / a,b,2,2021"],
    ["flow", "a,b,1,Export / a,c,1,Export / a,b,2,Import"],
    ["eenheid", "a,b,1,kg / b,a,1,kg / c,a,1,kg / b,a,2,eur"],
    ["refYear", `a,b,1,1 / c,d,1,2 / c,d,1,2 / ${"e,f,1,1 / ".repeat(30)}c,d,1,1`],
  ])("that tells repeated pairs apart is named: %s", async (name, rows) => {
    expect((await read(name, rows, { directed: true })).warnings).toEqual([
      failure("column-ignored", new RegExp(`--split ${name}`)),
    ]);
  });

  it("is watched within each split", async () => {
    const within = await read("year,unit", "a,b,1,1,kg / a,b,1,2,kg / a,b,1,2,eur", { split: "year" });
    expect(within.warnings).toEqual([failure("column-ignored", /"unit".*"kg" and "eur" for "a" to "b"/)]);
    expect(codesOf(await read("year,unit", "a,b,1,1,kg / a,b,1,2,eur", { split: "year" }))).toEqual([]);
  });

  it.each([
    ["source_name", "a,b,1,Ay / b,a,2,Bee / a,b,3,Ay / b,a,4,Bee"],
    ["mode", "a,b,1,air / a,c,2,sea"],
    ["weight", "a,b,1,5 / a,b,2,6"],
    ["invoice", Array.from({ length: 40 }, (_, at) => `a,b,1,${at}`).join(" / ")],
    ["receipt", Array.from({ length: 900 }, (_, at) => `a,b,1,${at % 300}`).join(" / ")],
  ])("needs no word otherwise: %s", async (name, rows) => expect(codesOf(await read(name, rows))).toEqual([]));
});

describe("the rows of a matrix", () => {
  const read = (top, options) => edges(lines(`${top} / A,0,1,2 / B,3,0,0 / C,0,4,0`), { directed: true, ...options });
  const [DOWN, UP] = ["A,B,1 A,C,2 B,A,3 C,B,4", "A,B,3 B,A,1 B,C,4 C,A,2"];

  it.each([
    "naar\\van,A,B,C",
    "to\\from,A,B,C",
    "Importers/Exporters,A,B,C",
    "from → to ↓,A,B,C",
    "source,A,B,C / target,,,",
    ",exporter,, / importer,A,B,C",
  ])("are targets if it says so: %s", async (top) => {
    const matrix = await read(top);
    expect([flows(matrix), codesOf(matrix)]).toEqual([UP, ["matrix-transposed"]]);
  });

  it.each([",A,B,C", "van\\naar,A,B,C", "exporter,A,B,C", "to →,A,B,C", "target,A,B,C / source,,,"])(
    "are sources otherwise: %s",
    async (top) => {
      const matrix = await read(top);
      expect([flows(matrix), codesOf(matrix)]).toEqual([DOWN, []]);
    },
  );

  it("are asked for if one word may name either side, and direction counts", async () => {
    await expect(read("importer,A,B,C")).rejects.toMatchObject(failure("ambiguous-orientation", /--matrix-rows/));
    expect(codesOf(await read("importer,A,B,C", { directed: false }))).toEqual([]);
  });

  it("are what the flag says", async () => {
    expect(flows(await read("importer,A,B,C", { matrixRows: "targets" }))).toBe(UP);
    expect(flows(await read("to\\from,A,B,C", { matrixRows: "sources" }))).toBe(DOWN);
    await expect(edges("from,to,value\na,b,1", { matrixRows: "targets" })).rejects.toMatchObject(failure("bad-option"));
  });
});

describe("distances in another unit", () => {
  const read = async (content, options) => {
    const { table, warnings } = unwrap(await readDistances(file(lines(content)), options));
    return [table.km[0], codesOf({ warnings })];
  };

  it.each([
    ["van;naar;Afstand (m) / a;b;2500", 2.5],
    ["from,to,distance (miles) / a,b,1000", 1609.344],
    ["from,to,distance [nautical miles] / a,b,1000", 1852],
    ["from,to,dist_m / a,b,2500", 2.5],
    ["from,to,distance / ,,metres / a,b,2500", 2.5],
    ["Afstand (m),a,b / a,,2500 / b,2500,", 2.5],
    ["Road distances in miles / ,a,b / a,,1000 / b,1000,", 1609.344],
  ])("are converted aloud: %s", async (content, km) => expect(await read(content)).toEqual([km, ["unit-converted"]]));

  it.each(["distance (min)", "distance (1000 km)", "distance (ft)"])("are refused under %s", async (name) => {
    const content = `from,to,${name} / a,b,7`;
    await expect(read(content)).rejects.toMatchObject(failure("bad-unit", /--distances-unit/));
    expect(await read(content, { distancesUnit: "km" })).toEqual([7, []]);
  });

  it("are not seen where there are none, and follow the flag", async () => {
    expect(await read("By M. Miles / from,to,distance (great circle) / a,b,7")).toEqual([7, []]);
    expect(await read("from,to,distance / a,b,7000", { distancesUnit: "m" })).toEqual([7, []]);
  });
});

it("a matrix X + Xᵀ gives X with --mirrored half, which the warning offers if there is a diagonal", async () => {
  const doubled = lines(",a,b,c / a,80,30,5 / b,30,20,0 / c,5,0,0");
  expect(flows(await edges(doubled, { mirrored: "half" }))).toBe("a,a,40 a,b,30 a,c,5 b,b,10");
  expect((await edges(doubled)).warnings).toEqual([failure("mirrored-pairs", /--mirrored half/)]);
  expect((await edges(lines(",a,b / a,0,3 / b,3,0"))).warnings[0].message).not.toContain("half");
  await expect(edges(doubled, { mirrored: "half", directed: true })).rejects.toMatchObject(failure("bad-option"));
});

describe("rows with another delimiter", () => {
  const list = "source,target,value / A,B,5 / A,C,4 / B,C,3";

  it.each(["C;D;7 / D;E;9", "C\tD\t7", "C D 7", " / C;D;7,5", "C; D; 7", '"C,D,7"', "see below / C|D|7"])(
    "are no notes: %s",
    (rows) =>
      expect(edges(lines(`${list} / ${rows}`))).rejects.toMatchObject(failure("bad-row", /line [56]: .*looks like/)),
  );

  it("nor in a matrix or a node table", async () => {
    const refusal = failure("bad-row", /line 4: .*semicolons/);
    await expect(edges(lines(",a,b,c / a,0,1,2 / b,3,0,4 / c;5;6;0"))).rejects.toMatchObject(refusal);
    await expect(nodes(lines("id,group / a,x / b,x / c;y"))).rejects.toMatchObject(refusal);
  });

  it.each(["Provisional; in euros; rounded", " / Updated March 2021", "# C;D;7", "Bron: CBS;StatLine;2021"])(
    "while this is one: %s",
    async (note) => expect((await edges(lines(`${list} / ${note}`))).rows).toHaveLength(3),
  );
});

it("plain numbers are read to the same double as by Number", async () => {
  const spelled = fc.sample(fc.stringMatching(/^\d{1,10}(\.\d{0,10})?$/), { seed: 3, numRuns: 3000 });
  const content = ["source,target,value", ...spelled.map((text) => `a,b,${text}`)].join("\n");
  expect((await edges(content, { decimal: "point" })).rows.map((row) => row[2])).toEqual(spelled.map(Number));
});
