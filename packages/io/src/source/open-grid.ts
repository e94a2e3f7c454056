import { statSync } from "node:fs";
import { RegrainError } from "@regrain/core";
import { LIMITS } from "../limits.js";
import { type Bytes, discard, displayName, gather, openBytes, streamBytes } from "./bytes.js";
import type { Grid, GridFacts, GridOptions } from "./grid.js";
import { crop, rangeOf } from "./range.js";
import { openDelimited } from "./text/delimited.js";

/** Formats that people will try, by their first bytes. */
const UNREAD: readonly (readonly [signature: RegExp, what: string])[] = [
  [/^d0cf11e0/, "an old or password-protected Excel file"],
  [/^(?:425a683.314159|fd377a585a00|28b52ffd|377abcaf)/, "compressed with something other than gzip or zip"],
  [/^25504446/, "a PDF file"],
  [/^4152524f5731/, "an Arrow file"],
  [/^(?:fffe0000|0000feff)/, "UTF-32 text"],
];
const ZIP = /^504b(?:0304|0506)/;
// "PAR1", and then a byte that no text would have there.
const PARQUET = /^50415231(?:1|0[0-8])/;
const JSON_OBJECT = /^\ufeff?\s*\{\s*"[^"]*"\s*:/;

/** Opens a file by its content, whatever its extension, or a folder of Parquet files. */
export async function openGrid(path: string, options: GridOptions): Promise<Grid> {
  const range = rangeOf(options);
  const grid = isFolder(path)
    ? (await import("./parquet/parquet.js")).openParquetFolder(path, options)
    : await openContent(displayName(path), await openBytes(path), options);
  // A sheet is cropped as it is parsed, before a far cell can take any room.
  const isCropped = options.range === undefined || grid.facts().format === "xlsx";
  if (isCropped) return grid;
  return { ...grid, batches: crop(grid.batches, range), skip: (column): void => grid.skip?.(column + range.left) };
}

function isFolder(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isDirectory();
  } catch {
    // Opening it will tell what is wrong.
    return false;
  }
}

async function openContent(name: string, bytes: Bytes, options: GridOptions, depth = 0): Promise<Grid> {
  const signature = bytes.start.toString("hex", 0, 8);
  if (ZIP.test(signature)) return openZip(name, bytes, options, depth);
  if (PARQUET.test(signature)) return (await import("./parquet/parquet.js")).openParquet(name, bytes, options);
  const unread = UNREAD.find(([pattern]) => pattern.test(signature));
  if (!unread && !JSON_OBJECT.test(bytes.start.toString())) return openDelimited(name, bytes, options);
  await discard(bytes);
  if (unread) throw unknownFormat(name, unread[1]);
  const cure = "Give a table as CSV, xlsx or Parquet. A saved model is for `regrain sample`.";
  throw new RegrainError("json-file", `${name} is JSON, and no table. ${cure}`);
}

/** A zip file is a workbook, or the wrapping of a table. */
async function openZip(name: string, bytes: Bytes, options: GridOptions, depth: number): Promise<Grid> {
  const { chooseMember, openArchive } = await import("./archive.js");
  const zipped = await gather(bytes, name, LIMITS.workbookBytes, "Give the table as CSV, which Regrain streams.");
  const archive = await openArchive(name, zipped);
  if (archive.has("mimetype") && archive.has("content.xml")) throw unknownFormat(name, "an OpenDocument file");
  if (archive.has("xl/workbook.bin")) throw unknownFormat(name, "a binary Excel workbook");
  if (archive.has("[Content_Types].xml") || archive.has("xl/workbook.xml")) {
    return withFacts(await (await import("./xlsx/workbook.js")).openWorkbook(name, archive, options), {
      gzipped: bytes.gzipped,
    });
  }
  if (depth > 0) throw unknownFormat(name, "a zip file within a zip file");
  const { path, chunks, spent } = chooseMember(name, archive, options);
  const inner = `${name}, file "${path}"`;
  const content = await streamBytes(inner, chunks());
  const grid = await openContent(inner, content, spent ? { ...options, sheet: undefined } : options, depth + 1);
  return withFacts(grid, { member: path });
}

function withFacts(grid: Grid, facts: Partial<GridFacts>): Grid {
  return { ...grid, facts: (): GridFacts => ({ ...grid.facts(), ...facts }) };
}

function unknownFormat(name: string, what: string): Error {
  return new RegrainError("unknown-format", `${name} is ${what}. Save it as CSV in UTF-8, xlsx or Parquet.`);
}
