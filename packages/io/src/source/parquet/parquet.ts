import { formatNumber, isRegrainError, nameSome, RegrainError } from "@regrain/core";
import { type AsyncBuffer, asyncBufferFromFile, type FileMetaData, parquetSchema, type RowGroup } from "hyparquet";
import { LIMITS } from "../../limits.js";
import { type Bytes, discard, gather } from "../bytes.js";
import { type Cell, type Grid, type GridFacts, type GridOptions, isBlank, type Row, UNREADABLE } from "../grid.js";
import { Column, type Stretch } from "./columns.js";
import { type Part, partsOfFolder, unjoin } from "./parts.js";
import { indexFirst } from "./row-labels.js";

const BATCH_ROWS = 4096;
/** A column past both sizes holds documents or pictures, and is not read. */
const BULKY = { bytes: 1 << 24, bytesPerRow: 1024 };

export async function openParquet(name: string, bytes: Bytes, options: GridOptions): Promise<Grid> {
  const file = await seekable(name, bytes);
  return new ParquetTable([{ name, open: async () => file, keys: [] }]).grid(options, bytes.gzipped);
}

export function openParquetFolder(folder: string, options: GridOptions): Grid {
  return new ParquetTable(partsOfFolder(folder)).grid(options, false);
}

async function seekable(name: string, bytes: Bytes): Promise<AsyncBuffer> {
  if (bytes.path !== undefined) {
    await discard(bytes);
    return asyncBufferFromFile(bytes.path);
  }
  const whole = await gather(bytes, name, LIMITS.parquetBytes, "Give it as a plain file.");
  return { byteLength: whole.length, slice: (start, end) => new Uint8Array(whole.subarray(start, end)).buffer };
}

/** Reads one row group at a time. The column names are row 0, so that data rows count from 1. */
class ParquetTable {
  private readonly parts: readonly Part[];
  private readonly skipped = new Set<number>();
  private names?: readonly string[];
  private files = 0;
  private rows = 0;

  constructor(parts: readonly Part[]) {
    this.parts = parts;
  }

  grid(options: GridOptions, gzipped: boolean): Grid {
    return {
      batches: indexFirst(this.batches(), options),
      facts: (): GridFacts => ({ format: "parquet", gzipped, ...(this.files > 1 && { parts: this.files }) }),
      skip: (column): void => void this.skipped.add(column),
    };
  }

  private async *batches(): AsyncGenerator<Row[]> {
    for (const part of this.parts) {
      try {
        for (const { file, metadata } of await unjoin(await part.open())) yield* this.rowsOfFile(part, file, metadata);
      } catch (error) {
        if (isRegrainError(error)) throw error;
        const message = `${part.name} is a Parquet file that is damaged, cut short or encrypted. Export it again.`;
        throw new RegrainError("damaged-file", message, { cause: error });
      }
    }
  }

  private async *rowsOfFile(part: Part, file: AsyncBuffer, metadata: FileMetaData): AsyncGenerator<Row[]> {
    const columns = parquetSchema(metadata).children.map(({ element }) => new Column(element));
    const own = [...new Set([...columns.map(({ name }) => name), ...part.keys.map(([name]) => name)])];
    if (!this.names) yield [{ line: 0, cells: own }];
    this.names ??= own;
    const { names } = this;
    if (own.length !== names.length || !own.every((name) => names.includes(name))) {
      const message = `${part.name} has the columns ${nameSome(own)}, but an earlier part has ${nameSome(names)}.`;
      throw new RegrainError("unequal-parts", `${message} Give the parts of one table only.`);
    }
    this.files++;
    checkRows(part.name, this.rows + Number(metadata.num_rows));
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      // The first rows come on their own, as they show which columns the rest can do without.
      const cuts = [rowStart, ...(this.rows === 0 && rowEnd > BATCH_ROWS ? [BATCH_ROWS] : []), rowEnd];
      for (let at = 1; at < cuts.length; at++) {
        const stretch = { file, metadata, rowStart: cuts[at - 1], rowEnd: cuts[at] };
        yield* this.rowsOf(await this.readers(part, columns, group, stretch), cuts[at] - cuts[at - 1]);
      }
      rowStart = rowEnd;
    }
  }

  private async readers(part: Part, columns: Column[], group: RowGroup, stretch: Stretch): Promise<Reader[]> {
    const readers: Reader[] = [];
    let expanded = 0;
    for (const [at, name] of (this.names ?? []).entries()) {
      const column = columns.find((each) => each.name === name);
      const chunk = group.columns.find(({ meta_data: data }) => data?.path_in_schema.join() === name);
      const bytes = Number(chunk?.meta_data?.total_uncompressed_size ?? 0);
      if (!column || this.skipped.has(at)) {
        const key = part.keys.find(([key]) => key === name)?.[1] ?? "";
        readers.push(() => key);
      } else if (bytes > Math.max(BULKY.bytes, BULKY.bytesPerRow * Number(group.num_rows)))
        readers.push(() => UNREADABLE);
      else {
        // Repeated values take next to no room in the file, and eight bytes each once they are read.
        const count = stretch.rowEnd - stretch.rowStart;
        expanded += count * Math.max(8, bytes / Number(group.num_rows));
        checkBytes(part.name, expanded);
        readers.push(await column.read(stretch));
      }
    }
    return readers;
  }

  private *rowsOf(readers: readonly Reader[], count: number): Generator<Row[]> {
    for (let start = 0; start < count; start += BATCH_ROWS) {
      const rows: Row[] = [];
      for (let row = start; row < Math.min(count, start + BATCH_ROWS); row++) {
        const cells = readers.map((read) => read(row));
        this.rows++;
        if (!isBlank(cells)) rows.push({ line: this.rows, cells });
      }
      yield rows;
    }
  }
}

type Reader = (row: number) => Cell;

function checkRows(name: string, rows: number): void {
  if (rows <= LIMITS.rows) return;
  const sizes = `${formatNumber(rows)} rows, and the limit is ${formatNumber(LIMITS.rows)}`;
  throw new RegrainError("too-large", `${name} makes ${sizes}. Add up its repeated pairs, or divide it.`);
}

function checkBytes(name: string, bytes: number): void {
  if (!(bytes > LIMITS.parquetBytes)) return;
  const problem = `has a row group that expands past the limit of ${formatNumber(LIMITS.parquetBytes)} bytes`;
  throw new RegrainError("too-large", `${name} ${problem}. Export it with smaller row groups.`);
}
