import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { codesOf, edges, edgesAt, failure, fixture, folder } from "./helpers.js";
import { columnsOf, parquet } from "./writers.js";

const list = (...rows) => columnsOf([["source", "target", "value"], ...rows]);

function tree(files) {
  const root = folder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

it("binary ids are hexadecimal, and bare bytes of text are text", async () => {
  const bytes = (name, ...values) => ({
    name,
    data: values.map((value) => Uint8Array.from(value)),
    type: "BYTE_ARRAY",
  });
  const columns = [
    bytes("source", [255, 0], [65, 66]),
    bytes("target", [65], [195, 169]),
    { name: "value", data: [1, 2] },
  ];
  expect((await edges(parquet(columns))).ids).toEqual(["ff00", "A", "4142", "é"]);
  expect((await edgesAt(fixture("cases/parquet-binary-ids/fixed16.parquet"))).ids[0]).toBe("01".repeat(16));
});

it("long decimals keep every digit as ids, and their scale as amounts", async () => {
  const decimal = (name) => ({
    name,
    type: "FIXED_LEN_BYTE_ARRAY",
    type_length: 16,
    converted_type: "DECIMAL",
    precision: 38,
    scale: 2,
  });
  const schema = [{ name: "root", num_children: 3 }, ...["source", "target", "value"].map(decimal)];
  const book = parquet(list([12345678901234567100n, -700n, 5n]), { schema });
  expect((await edges(book)).rows).toEqual([["123456789012345671", "-7", 0.05]]);
});

it("a column that cannot be read stops only those who use it", async () => {
  const rows = list(["a", "b", 1.5]);
  const bytes = parquet([...rows, { name: "extra", data: [{ k: 1 }], type: "JSON" }], { codec: "UNCOMPRESSED" });
  bytes.write("}", bytes.indexOf('{"k"'));
  expect((await edges(bytes)).rows).toEqual([["a", "b", 1.5]]);
  for (const role of ["sourceColumn", "valueColumn"]) {
    await expect(edges(bytes, { [role]: "extra", dropBadCells: true })).rejects.toMatchObject(failure("damaged-file"));
  }
});

it("rows past the first batch keep their place, with a column of row numbers beside them", async () => {
  const rows = Array.from({ length: 9000 }, (_, at) => [`n${at}`, `n${at + 1}`, at + 0.5]);
  const columns = [{ name: "record", data: rows.map((_, at) => at) }, ...list(...rows)];
  expect(await edges(parquet(columns, { rowGroupSize: 7000, pageSize: 3000 }))).toMatchObject({ rows, warnings: [] });
});

it("pandas' index labels a matrix's rows, and leaves a list's columns in their order", async () => {
  const matrix = await edgesAt(fixture("cases/parquet-pandas-matrix/text-labels.parquet"));
  expect(matrix.rows.join(" ")).toBe("A,B,1.5 A,C,2 B,A,3 B,C,4 C,A,5 C,B,6");
  const indexed = parquet([...list([7, 8, 3]), { name: "__index_level_0__", data: [40] }]);
  expect((await edges(indexed, { sourceColumn: "2", targetColumn: "1" })).rows).toEqual([["8", "7", 3]]);
});

it("files that were joined end to end are all read, whatever their sizes", async () => {
  const large = readFileSync(fixture("cases/parquet-part-folder/flows.parquet/part-00000.parquet"));
  const small = parquet(list(["a", "b", 1]));
  for (const parts of [
    [large, small, small],
    [small, large, small],
    [small, small, large],
  ]) {
    expect((await edges(Buffer.concat(parts))).rows).toHaveLength(102);
  }
});

it("a folder's parts are matched by column name, and its subfolders give columns", async () => {
  const root = tree({
    "year=2020/0.parquet": parquet(list(["a", "b", 1])),
    "year=2021/0.parquet": parquet(list(["a", "b", 2]).reverse()),
    "_temporary/0.parquet": "not done",
  });
  expect((await edgesAt(root, { where: ["year=2021"] })).rows).toEqual([["a", "b", 2]]);
  expect(codesOf(await edgesAt(root))).toEqual(["column-ignored"]);
});

it("a folder of different tables, or with outdated parts, is refused", async () => {
  const part = parquet(list(["a", "b", 1]));
  const mixed = tree({ "a.parquet": part, "b.parquet": parquet([{ name: "id", data: ["a"] }]) });
  await expect(edgesAt(mixed)).rejects.toMatchObject(failure("unequal-parts", /b\.parquet/));
  const delta = tree({ "a.parquet": part, "_delta_log/0.json": "{}" });
  await expect(edgesAt(delta)).rejects.toMatchObject(failure("unknown-format", /Delta/));
});
