import { statSync } from "node:fs";
import { formatNumber, isRegrainError, RegrainError } from "@regrain/core";
import {
  type AsyncBuffer,
  asyncBufferFromFile,
  type ColumnData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { LIMITS } from "../../limits.js";
import { type Bytes, discard, gather } from "../bytes.js";
import { type Cell, type Grid, type GridFacts, isBlank, type Row } from "../grid.js";

const BATCH_ROWS = 4096;
/** Stands for a list or a record, which no table of ours has a use for. */
const NESTED = "#NESTED";

/** Reads one row group at a time. The column names are row 0, so that data rows count from 1. */
export async function openParquet(path: string, name: string, bytes: Bytes): Promise<Grid> {
  const file = await seekable(path, name, bytes);
  async function* batches(): AsyncGenerator<Row[]> {
    try {
      yield* rowsOf(name, file);
    } catch (error) {
      if (isRegrainError(error)) throw error;
      const message = `${name} is a Parquet file that is damaged, cut short or encrypted. Export it again.`;
      throw new RegrainError("damaged-file", message, { cause: error });
    }
  }
  return { batches: batches(), facts: (): GridFacts => ({ format: "parquet", gzipped: bytes.gzipped }) };
}

async function seekable(path: string, name: string, bytes: Bytes): Promise<AsyncBuffer> {
  if (path !== "-" && !bytes.gzipped && statSync(path).isFile()) {
    await discard(bytes);
    return asyncBufferFromFile(path);
  }
  const whole = await gather(bytes, name, LIMITS.parquetBytes, "Give it as a plain file.");
  return { byteLength: whole.length, slice: (start, end) => new Uint8Array(whole.subarray(start, end)).buffer };
}

async function* rowsOf(name: string, file: AsyncBuffer): AsyncGenerator<Row[]> {
  const metadata = await parquetMetadataAsync(file);
  checkSize(name, metadata);
  const fields = parquetSchema(metadata).children.map(({ element }) => element);
  const converters = fields.map(converter);
  yield [{ line: 0, cells: fields.map((field) => field.name) }];
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const count = Number(group.num_rows);
    const columns: ArrayLike<unknown>[] = [];
    // One column at a time: reading several, the library can leave a failure unhandled, which ends the process.
    for (const field of fields) columns.push(await readColumn({ file, metadata, rowStart }, field, count));
    for (let start = 0; start < count; start += BATCH_ROWS) {
      const rows: Row[] = [];
      for (let row = start; row < Math.min(count, start + BATCH_ROWS); row++) {
        const cells = columns.map((column, at) => converters[at](column[row]));
        if (!isBlank(cells)) rows.push({ line: rowStart + row + 1, cells });
      }
      yield rows;
    }
    rowStart += count;
  }
}

async function readColumn(
  group: { file: AsyncBuffer; metadata: FileMetaData; rowStart: number },
  { name, num_children: children }: SchemaElement,
  count: number,
): Promise<ArrayLike<unknown>> {
  if (children || count === 0) return new Array(count).fill(NESTED);
  const parts: ArrayLike<unknown>[] = [];
  const onChunk = ({ columnData }: ColumnData): unknown => parts.push(columnData);
  await parquetRead({ ...group, rowEnd: group.rowStart + count, columns: [name], compressors, onChunk });
  const column = parts.length === 1 ? parts[0] : parts.flatMap((part) => Array.from(part));
  if (column.length !== count) throw new RangeError(`The column ${name} lacks rows.`);
  return column;
}

function checkSize(name: string, { row_groups: groups }: FileMetaData): void {
  const rows = groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  if (rows > LIMITS.rows) {
    const sizes = `${formatNumber(rows)} rows, and the limit is ${formatNumber(LIMITS.rows)}`;
    throw new RegrainError("too-large", `${name} has ${sizes}. Add up its repeated pairs, or divide it.`);
  }
  // Repeated values take next to no room in the file, and eight bytes each once they are read.
  const expanded = (group: (typeof groups)[number]): number =>
    Math.max(Number(group.total_byte_size), 8 * Number(group.num_rows) * group.columns.length);
  if (groups.some((group) => expanded(group) > LIMITS.parquetBytes)) {
    const problem = `has a row group that expands past the limit of ${formatNumber(LIMITS.parquetBytes)} bytes`;
    throw new RegrainError("too-large", `${name} ${problem}. Export it with smaller row groups.`);
  }
}

function converter({ converted_type: type, scale = 0 }: SchemaElement): (value: unknown) => Cell {
  return (value) => {
    if (typeof value === "string" || value instanceof Date) return value;
    if (typeof value === "number") {
      if (Number.isNaN(value)) return "";
      // The library scales a decimal by a rounded power of ten, which can miss the nearest double.
      return type === "DECIMAL" ? Number(value.toFixed(scale)) : value;
    }
    // As text, a 64-bit id keeps all its digits.
    if (typeof value === "bigint" || typeof value === "boolean") return String(value);
    return value === null || value === undefined ? "" : NESTED;
  };
}
