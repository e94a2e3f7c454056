import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { RegrainError } from "@regrain/core";
import { type AsyncBuffer, asyncBufferFromFile, type FileMetaData, parquetMetadataAsync } from "hyparquet";
import { explainSystemError } from "../../system-error.js";

/** One of the Parquet files that make up a table. */
export interface Part {
  readonly name: string;
  open(): Promise<AsyncBuffer>;
  /** The columns that its folders spell, as in `year=2020/`. */
  readonly keys: readonly (readonly [column: string, value: string])[];
}

const SEAM = "PAR1PAR1";
const MAGIC_BYTES = 4;
const SCAN_BYTES = 1 << 24;

/** The files that Spark, DuckDB, Arrow and their like write for one table, without their bookkeeping. */
export function partsOfFolder(folder: string): Part[] {
  let paths: string[][];
  try {
    paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .sort()
      .map((path) => path.split(sep));
  } catch (error) {
    throw explainSystemError(error, "read", folder);
  }
  if (paths.some(([first]) => first === "_delta_log")) {
    const cure = "Export its current version as plain Parquet.";
    throw new RegrainError("unknown-format", `${folder} is a Delta table, which keeps outdated parts too. ${cure}`);
  }
  const parts = paths
    .filter((steps) => /\.(?:parquet|parq|pq)$/i.test(steps.join()) && !steps.some((step) => /^[._][^=]*$/.test(step)))
    .map((steps) => {
      const name = join(folder, ...steps);
      return {
        name,
        open: (): Promise<AsyncBuffer> => asyncBufferFromFile(name),
        keys: steps.slice(0, -1).flatMap(keyOf),
      };
    });
  if (parts.length > 0) return parts;
  throw new RegrainError("cannot-read", `Cannot read ${folder}: it is a folder with no Parquet files. Name a file.`);
}

function keyOf(folder: string): [string, string][] {
  const [pair] = new URLSearchParams(folder.replace(/[+&]/g, encodeURIComponent));
  return folder.includes("=") ? [[pair[0], pair[1].replace("__HIVE_DEFAULT_PARTITION__", "")]] : [];
}

/** The files that were joined end to end in `whole`. Read as one, the last one's footer would describe the first. */
export async function unjoin(whole: AsyncBuffer): Promise<{ file: AsyncBuffer; metadata: FileMetaData }[]> {
  const files: { file: AsyncBuffer; metadata: FileMetaData }[] = [];
  for (let end = whole.byteLength; end > 0; ) {
    const metadata = await parquetMetadataAsync(window(whole, 0, end));
    // The last file starts no later than its stated content allows. For a lone file, that is at or near 0.
    const latest = end - dataEnd(metadata) - metadata.metadata_length - 2 * MAGIC_BYTES;
    const start = await lastSeam(whole, latest);
    files.unshift({ file: window(whole, start, end), metadata });
    end = start;
  }
  return files;
}

function dataEnd({ row_groups: groups }: FileMetaData): number {
  const sizes = groups.flatMap(({ columns }) => columns.map((chunk) => chunk.meta_data?.total_compressed_size ?? 0));
  return sizes.reduce<number>((sum, size) => sum + Number(size), MAGIC_BYTES);
}

/** The last place up to `latest` where one file ends and another starts, or 0. */
async function lastSeam(file: AsyncBuffer, latest: number): Promise<number> {
  for (let end = latest + MAGIC_BYTES; end > SEAM.length; end -= SCAN_BYTES - SEAM.length) {
    const start = Math.max(0, end - SCAN_BYTES);
    const at = Buffer.from(await file.slice(start, end)).lastIndexOf(SEAM);
    if (at >= 0) return start + at + MAGIC_BYTES;
  }
  return 0;
}

function window(file: AsyncBuffer, from: number, to: number): AsyncBuffer {
  return { byteLength: to - from, slice: (start, end = to - from) => file.slice(from + start, from + end) };
}
