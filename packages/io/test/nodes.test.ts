import { describe, expect, it } from "vitest";
import { codesOf, failure, nodes } from "./helpers.js";

const numbers = (...values) => new Float64Array(values);

describe("a repeated id", () => {
  const rows = (length) => Array.from({ length }, (_, row) => `n${row},1`);

  it.each([
    ["comes before a bad row below it", ["a,1", "a,2", ",3", "b,4"], /line 3:.*"a".*line 2/],
    ["is found behind a pair of lookalikes", ["a,1", "A,2", "b,3", "b,4"], /line 5:.*"b".*line 4/],
    ["is found early in a long file", ["n5,1", ...rows(30_000)], /line 8:.*"n5".*line 2/],
    ["is found at the end of a long file", [...rows(30_000), "n5,1"], /line 30002:.*"n5".*line 7/],
  ])("%s", async (_, lines, message) => {
    await expect(nodes(["id,strength", ...lines].join("\n"))).rejects.toMatchObject(failure("repeated-id", message));
  });
});

describe("a node table", () => {
  it("keeps every text column, and recognised ones under group and name too", async () => {
    const table = await nodes(
      "Overzicht\n\nID;Naam;Groep;SBI;Sterkte\n01;Één;A;0111;1.234\n1;;B;10;2,5\n\nBron: CBS;;;;",
    );
    expect(table).toMatchObject({ ids: ["01", "1"], strength: numbers(1234, 2.5), warnings: [] });
    const [names, groups] = [
      ["Één", ""],
      ["A", "B"],
    ];
    expect(table.columns).toEqual({
      ID: table.ids,
      Naam: names,
      Groep: groups,
      SBI: ["0111", "10"],
      group: groups,
      name: names,
    });
  });

  it("has coordinates with either decimal mark, and NaN for unknown ones", async () => {
    const table = await nodes("iata;name;latitude;longitude\nNAN;Nadi;-17,755;177.443\nXXX;;NA;");
    expect(table).toMatchObject({ ids: ["NAN", "XXX"], lat: numbers(-17.755, NaN), lon: numbers(177.443, NaN) });
    await expect(nodes("id,lat,lon\na,120,5")).rejects.toMatchObject(failure("bad-coordinate", /line 2/));
  });

  it("takes the wmsm package's columns, split by good", async () => {
    const content = "beid,ggnr,s_out,s_in\n7,g2,1,2\n7,g1,3,4";
    const { splits } = await nodes(content, { split: "ggnr" });
    expect(splits).toMatchObject([
      { split: "g1", table: { ids: ["7"], strengthOut: numbers(3), strengthIn: numbers(4) } },
      { split: "g2", table: { ids: ["7"], strengthOut: numbers(1), strengthIn: numbers(2) } },
    ]);
    await expect(nodes(content)).rejects.toMatchObject(failure("repeated-id", /line 3:.*line 2.*--split ggnr/));
  });

  it("serves all splits if it lacks their column", async () => {
    expect((await nodes("id,group\na,x", { split: "year" })).splits).toMatchObject([{ split: null }]);
  });

  it.each([
    ["an unnamed index", ",group,strength\na,x,1\nb,y,2"],
    ["an id beside an index that counts", ",id,group\n0,a,x\n1,b,y"],
    ["a first column of names", "firm,sector,strength\na,x,1\nb,y,2"],
    ["names after an index that counts", '"","country","group"\n"1","a","x"\n"2","b","y"'],
    ["R's row names", '"group" "strength"\n"a" "x" 1\n"b" "y" 2'],
  ])("finds its ids in %s", async (_, content) => {
    expect(await nodes(content)).toMatchObject({ ids: ["a", "b"], columns: { group: ["x", "y"] } });
  });

  it("finds its ids in a single column", async () => {
    expect((await nodes("id\nNew York\nSan Juan")).ids).toEqual(["New York", "San Juan"]);
  });

  it("asks when the id is in doubt, and follows the flags", async () => {
    await expect(nodes("code,iata\n1,a")).rejects.toMatchObject(failure("ambiguous-column", /--id-column/));
    await expect(nodes("kvk,sector,strength\n1,a,2")).rejects.toMatchObject(failure("missing-column", /--id-column/));
    await expect(nodes(",sector,strength\n10,a,2\n11,b,3")).rejects.toMatchObject(failure("missing-column"));
    const flags = { idColumn: "kvk", groupColumn: "tak", strengthColumn: "omzet", nodesExclude: ["2"] };
    expect(await nodes("kvk,group,tak,omzet\n1,a,b,5\n2,a,c,6", flags)).toMatchObject({
      ids: ["1"],
      columns: { group: ["b"] },
      strength: numbers(5),
    });
  });

  it("refuses bad strengths, or counts them as no flow", async () => {
    const content = "id,strength\na,-1\nb,.\nc,2";
    await expect(nodes(content)).rejects.toMatchObject(failure("bad-cells", /line 2/));
    expect((await nodes(content, { dropBadCells: true })).strength).toEqual(numbers(0, 0, 2));
  });

  it("takes ids that differ only in the form of an accent as one", async () => {
    await expect(nodes("id,group\né,a\ne\u0301,b")).rejects.toMatchObject(failure("repeated-id"));
  });

  it("loses its row of totals, but not the hub of a star", async () => {
    const table = (last) => `id,group,strength\na,x,1\nb,x,2\nc,y,4\n${last}`;
    const summed = await nodes(table("Totaal,,7"));
    expect(summed).toMatchObject({
      ids: ["a", "b", "c"],
      columns: { group: ["x", "x", "y"] },
      strength: numbers(1, 2, 4),
    });
    expect(codesOf(summed)).toEqual(["totals-skipped"]);
    expect(await nodes(table("hub,y,7"))).toMatchObject({
      strength: numbers(1, 2, 4, 7),
      warnings: [{ code: "possible-total" }],
    });
    await expect(nodes(table("Total,,70"))).rejects.toMatchObject(failure("ambiguous-total", /--nodes-exclude/));
  });
});
