import { csvLinks, writeCsvTable } from "./csv.js";
import { graphmlLinks } from "./graphml.js";
import { parquetLinks, writeParquetTable } from "./parquet.js";

// A format's name is also its file extension.
export const TABLE_FORMATS = { csv: writeCsvTable, parquet: writeParquetTable } as const;
export const LINK_FORMATS = { csv: csvLinks, parquet: parquetLinks, graphml: graphmlLinks } as const;

export type TableFormat = keyof typeof TABLE_FORMATS;
export type LinkFormat = keyof typeof LINK_FORMATS;
