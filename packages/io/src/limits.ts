import { fail, formatNumber, ok, type Result } from "@regrain/core";

/** Sizes well above real use, past which Regrain refuses rather than run out of memory or disk. */
export const LIMITS = {
  /** Characters in one line of a text file, with the line breaks inside its quotes. */
  lineLength: 2 ** 24,
  /** Bytes of a workbook, both zipped and expanded. */
  workbookBytes: 500_000_000,
  /** Rows times columns of a sheet's filled range. */
  sheetCells: 50_000_000,
  /** Bytes of one Parquet row group once expanded, and of a Parquet file that comes through a pipe or gzip. */
  parquetBytes: 2_000_000_000,
  /** Distinct ids in one table: just under the 2²⁴ keys that a `Map` holds. */
  ids: 16_000_000,
  /** Flows or distances in one file. */
  rows: 200_000_000,
  /** Distinct values of the split column. */
  splits: 100_000,
  linksPerSample: 2_000_000_000,
} as const;

/** Refuses a model whose samples would be too large to write. */
export function checkSampleSize(expectedLinks: number): Result<void> {
  if (expectedLinks <= LIMITS.linksPerSample) return ok(undefined);
  return fail(
    "sample-too-large",
    `A sample would have about ${formatNumber(Math.round(expectedLinks))} links, and the limit is ` +
      `${formatNumber(LIMITS.linksPerSample)}. Leave out --samples, or reconstruct a coarser layer.`,
  );
}
