import { RegrainError } from "@regrain/core";
import type { FileOptions } from "../read/table/options.js";
import { discard, displayName, openBytes } from "./bytes.js";
import type { Grid } from "./grid.js";
import { openDelimited } from "./text/delimited.js";

/** Formats that people will try, by their first bytes. */
const UNREAD: readonly (readonly [signature: RegExp, what: string])[] = [
  [/^d0cf11e0/, "an old or password-protected Excel file"],
  [/^(?:425a683.314159|fd377a585a00|28b52ffd|377abcaf)/, "compressed with something other than gzip"],
  [/^25504446/, "a PDF file"],
  [/^4152524f5731/, "an Arrow file"],
  [/^(?:fffe0000|0000feff)/, "UTF-32 text"],
];

/** Opens a file by its content, whatever its extension. */
export async function openGrid(path: string, options: FileOptions): Promise<Grid> {
  const name = displayName(path);
  const bytes = await openBytes(path);
  const signature = bytes.start.toString("hex", 0, 8);
  if (signature.startsWith("504b0304")) return (await import("./xlsx/workbook.js")).openWorkbook(name, bytes, options);
  // "PAR1", and then a byte that no text would have there.
  if (/^50415231(?:1|0[0-8])/.test(signature))
    return (await import("./parquet/parquet.js")).openParquet(path, name, bytes);
  const unread = UNREAD.find(([pattern]) => pattern.test(signature));
  if (!unread) return openDelimited(name, bytes, options);
  await discard(bytes);
  throw new RegrainError("unknown-format", `${name} is ${unread[1]}. Save it as CSV in UTF-8, xlsx or Parquet.`);
}
