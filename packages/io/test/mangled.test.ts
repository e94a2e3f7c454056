import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inspectFile, readDistances, readEdges, readModel, readNodes } from "../src/index.js";
import { file, fixture } from "./helpers.js";

const LIST = 'Title\nyear,source,target,value\n1,"a,b",é,1.5\n1,c,d,"2,000"\n2,d,c,3\nSource: x\n';
const MATRIX = ";a;b;Total\na;1;2,5;3,5\nb;3;;3\nTotal;4;2,5;6,5\n";
const NODES = "id\tgroup\tstrength\tlat\tlon\na\tx\t1\t52.1\t4\nb\ty\t2.5\t\t\n";
const bytesOf = (name) => readFileSync(fixture(name));

const byte = fc.oneof(fc.constantFrom(...Buffer.from('",;\t\n\r .-0a')), fc.nat(255));
const edit = fc.record({
  at: fc.nat(),
  remove: fc.constantFrom(0, 1, 1, 1, 3, 20, 1e6),
  insert: fc.array(byte, { maxLength: 2 }),
});

function mangle(original, edits) {
  return edits.reduce((bytes, { at, remove, insert }) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), Buffer.from(insert), bytes.subarray(start + remove)]);
  }, Buffer.from(original));
}

function checkSound(result) {
  if (result.left) {
    expect(result.left.code).toMatch(/^[a-z-]+$/);
    expect(result.left.message).toMatch(/\d\.csv/);
    expect(result.left.message).not.toMatch(/undefined|\[object/);
    return;
  }
  for (const { table } of result.right.splits ?? (result.right.table ? [result.right] : [])) {
    expect(new Set(table.ids).size).toBe(table.ids.length);
    for (const value of table.weight ?? table.km ?? table.strength ?? [])
      expect(value >= 0 && value < Infinity).toBe(true);
    for (const node of [...(table.source ?? []), ...(table.target ?? [])]) expect(table.ids[node]).toBeTruthy();
  }
}

describe("mangled input gives a sound table or an error of ours that names the file", () => {
  it.each([
    ["a list", LIST, (path) => readEdges(path, { split: "year", dropBadCells: true })],
    ["a list without header", LIST, (path) => inspectFile(path, { headerRow: 0 })],
    ["a matrix", MATRIX, readEdges],
    ["a stated matrix", MATRIX, (path) => readEdges(path, { layout: "matrix", mirrored: "once" })],
    ["distances", ",a,b\na,0,2\nb,2,0", readDistances],
    ["nodes", NODES, readNodes],
    ["any table", NODES, inspectFile],
    ["UTF-16", Buffer.from(`\ufeff${LIST}`, "utf16le"), readEdges],
    ["gzip", gzipSync(LIST), readEdges],
    ["a workbook", bytesOf("sheets.xlsx"), (path) => readEdges(path, { sheet: "Flows" })],
    ["Parquet with Snappy", bytesOf("flows-snappy.parquet"), readEdges],
    ["Parquet with ZSTD", bytesOf("flows-zstd.parquet"), readEdges],
    ["a saved model", bytesOf("model-v1.json"), readModel],
  ])("%s", (_, original, read) =>
    fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) =>
        checkSound(await read(file(mangle(original, edits)))),
      ),
      { seed: 7, numRuns: 150 },
    ),
  );
});
