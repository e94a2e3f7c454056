import type { LinkFormat, TableFormat } from "@regrain/io";

/** "parquet-dataset" is Parquet whose samples have the column `sample`, and so read as one table. */
export type Format = LinkFormat | "parquet-dataset";

export function linkFormatOf(format: Format = "csv"): LinkFormat {
  return format === "parquet-dataset" ? "parquet" : format;
}

export function tableFormatOf(format: Format | undefined): TableFormat {
  return linkFormatOf(format) === "parquet" ? "parquet" : "csv";
}
