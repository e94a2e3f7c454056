import { unwrap } from "@regrain/core";
import { expect, it } from "vitest";
import { inspectFile } from "../src/index.js";
import { file, fixture } from "./helpers.js";

const inspect = async (content, options) => unwrap(await inspectFile(file(content), options));

it("tells how a list of flows was understood", async () => {
  const content = "Titel\n\nvan;naar;aantal;opm\na;b;1,5;\n\nb;a;2;\na;b;1;\nc;c;4;\nd;a;0;\nBron: CBS\n";
  expect(await inspect(Buffer.from(`\ufeff${content}`, "utf16le"))).toMatchObject({
    kind: "edges",
    encoding: "utf-16le",
    delimiter: ";",
    decimal: "comma",
    headerRow: 3,
    columns: { source: "van", target: "naar", value: "aantal" },
    otherColumns: ["opm"],
    dataRows: 5,
    skipped: { titles: 2, blank: 1, notes: 1 },
    tables: [{ split: null, nodes: 3, links: 1, selfLoops: 1, total: 8.5 }],
  });
  expect((await inspect(content, { directed: true })).tables[0].links).toBe(2);
});

it("tells the kind of table by its header, unless an option does", async () => {
  expect(await inspect("id,group,strength\na,x,1\nb,x,2")).toMatchObject({
    kind: "nodes",
    tables: [{ nodes: 2, groups: 1, total: 3 }],
  });
  expect(await inspect("source,target,km\na,b,0\nb,a,0")).toMatchObject({ kind: "distances", tables: [{ links: 1 }] });
  expect(await inspect("id,a,b\na,0,1\nb,1,0")).toMatchObject({ kind: "edges", layout: "matrix" });
  expect((await inspect("id,a,b\na,0,1\nb,1,0", { distancesLayout: "matrix" })).kind).toBe("distances");
});

it("takes --sheet for a table of any kind", async () => {
  expect(unwrap(await inspectFile(fixture("sheets.xlsx"), { sheet: "Nodes" }))).toMatchObject({
    kind: "nodes",
    sheet: "Nodes",
  });
});
