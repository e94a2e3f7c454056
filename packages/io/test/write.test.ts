import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unwrap } from "@regrain/core";
import fc from "fast-check";
import { asyncBufferFromFile, parquetReadObjects } from "hyparquet";
import { describe, expect, it } from "vitest";
import { openOutput, readNodes } from "../src/index.js";
import { edgesAt, failure, folder } from "./helpers.js";

async function written(name, write) {
  const dir = folder();
  const output = unwrap(await openOutput(dir));
  await write(output);
  unwrap(await output.commit());
  return join(dir, name);
}

function writeLinks(ids, rows, format) {
  const column = (at) => rows.map((row) => row[at]);
  const [source, target, value] = [new Int32Array(column(0)), new Int32Array(column(1)), new Float64Array(column(2))];
  const links = { ids, directed: true, source, target, values: { value } };
  return written(`l.${format}`, (output) => output.writeLinks("l", links, format));
}

describe("tables", () => {
  const columns = { id: ["=1+1", 'a,"b"', "-1", null], x: new Float64Array([0.1 + 0.2, NaN, -5e-324, 2147483648]) };

  it("in CSV have full precision, empty cells and no formula", async () => {
    expect(readFileSync(await written("t.csv", (output) => output.writeTable("t", columns, "csv")), "utf8")).toBe(
      `id,x\n'=1+1,0.30000000000000004\n"a,""b""",\n-1,-5e-324\n,2147483648\n`,
    );
  });

  it("in Parquet have nulls, and text as it is", async () => {
    const path = await written("t.parquet", (output) => output.writeTable("t", columns, "parquet"));
    expect((await parquetReadObjects({ file: await asyncBufferFromFile(path) })).map(Object.values)).toEqual([
      ["=1+1", 0.1 + 0.2],
      ['a,"b"', null],
      ["-1", -5e-324],
      [null, 2147483648],
    ]);
  });
});

describe("the columns of a link's ends", () => {
  const name = ["=A, Inc\x01", ""];
  const ends = { source: { name, sales: Float64Array.of(7, NaN) }, target: { name } };
  const [source, target] = [Int32Array.of(0, 1), Int32Array.of(1, 0)];
  const links = { ids: ["a", "b"], directed: true, source, target, values: { value: Float64Array.of(1, 2) }, ends };
  const pathOf = (format) => written(`l.${format}`, (output) => output.writeLinks("l", links, format));

  it("follow the link's own in CSV", async () => {
    expect(readFileSync(await pathOf("csv"), "utf8")).toBe(
      `source,target,value,source_name,source_sales,target_name\na,b,1,"'=A, Inc\x01",7,\nb,a,2,,,"'=A, Inc\x01"\n`,
    );
  });

  it("do so in Parquet", async () => {
    expect(await parquetReadObjects({ file: await asyncBufferFromFile(await pathOf("parquet")) })).toEqual([
      { source: "a", target: "b", value: 1, source_name: name[0], source_sales: 7, target_name: "" },
      { source: "b", target: "a", value: 2, source_name: "", source_sales: null, target_name: name[0] },
    ]);
  });

  it("belong to the nodes in GraphML, where a name is a label", async () => {
    const xml = readFileSync(await pathOf("graphml"), "utf8");
    expect(xml).toContain('<key id="sales" for="node" attr.name="sales" attr.type="double"/>');
    expect(xml).toContain(
      '<data key="name">a</data><data key="label">=A, Inc\ufffd</data><data key="sales">7</data></node>',
    );
    expect(xml).toContain('<node id="b"><data key="name">b</data></node>');
  });
});

describe("GraphML", () => {
  it("declares all nodes, escapes their ids and calls the value weight", async () => {
    const xml = readFileSync(await writeLinks(['<a&"', "b", "alone"], [[0, 1, 2.5]], "graphml"), "utf8");
    expect(xml).toContain('<graph edgedefault="directed">');
    expect(xml).toContain('<node id="alone">');
    expect(xml).toContain('<edge source="&#60;a&#38;&#34;" target="b"><data key="weight">2.5</data></edge>');
  });

  it("refuses an id that XML cannot hold", async () => {
    await expect(writeLinks(["a\x01"], [], "graphml")).rejects.toMatchObject(failure("bad-id", /GraphML/));
  });
});

describe.each(["csv", "parquet"])("writing %s and then reading is the identity", (format) => {
  const piece = fc.constantFrom(..."=+-@'\",;|\t\n #%01aé€😀", "NA", "sep=", "source", "1e5", "Source: ", "©");
  // Any id that reading can give: it is trimmed and not empty.
  const id = fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join("").trim() || "x");
  const ids = fc.uniqueArray(id, { minLength: 1, maxLength: 6 });
  const amount = fc.oneof(fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }), fc.nat(), fc.constant(1.234));

  it("for links", () =>
    fc.assert(
      fc.asyncProperty(ids, fc.array(fc.tuple(fc.nat(), fc.nat(), amount), { minLength: 1 }), async (names, draws) => {
        const rows = draws.map(([from, to, value]) => [from % names.length, to % names.length, value]);
        const read = await edgesAt(await writeLinks(names, rows, format), { directed: true });
        expect(read.rows).toEqual(rows.map(([from, to, value]) => [names[from], names[to], value]));
      }),
      { seed: 5, numRuns: 200 },
    ));

  it("for nodes", () =>
    fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(fc.tuple(id, id, amount), { minLength: 1, selector: ([key]) => key }),
        async (rows) => {
          const [id, group, strength] = [0, 1, 2].map((at) => rows.map((row) => row[at]));
          const path = await written(`n.${format}`, (output) =>
            output.writeTable("n", { id, group, strength }, format),
          );
          const [{ table }] = unwrap(await readNodes(path)).splits;
          expect([table.ids, table.columns.group, [...table.strength]]).toEqual([id, group, strength]);
        },
      ),
      { seed: 6, numRuns: 100 },
    ));

  it("for more links than one buffer or row group holds", async () => {
    const names = Array.from({ length: 5000 }, (_, node) => `firm number ${node}`);
    const rows = Array.from({ length: 140_000 }, (_, at) => [at % 5000, (at * 7) % 4999, at / 8]);
    const read = await edgesAt(await writeLinks(names, rows, format), { directed: true });
    expect(read.rows.join()).toBe(rows.map(([from, to, value]) => [names[from], names[to], value]).join());
  });
});
