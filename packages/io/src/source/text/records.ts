import { createRequire } from "node:module";
import type Papa from "papaparse";

/** A record's cells; "open" if it ends inside quotes, or "malformed" if text follows a closing quote. */
export type SplitRecord = (record: string) => string[] | "open" | "malformed";

export const SPACES = " ";

const WORD = /"((?:[^"]|"")*)"(?=[ \t]|$)|[^ \t]+/g;

export function recordSplitter(delimiter: string): SplitRecord {
  if (delimiter === SPACES) return splitWords;
  let splitQuoted: SplitRecord | undefined;
  let width = 0;
  return (record) => {
    if (record.includes('"')) {
      splitQuoted ??= quotedSplitter(delimiter);
      return splitQuoted(record);
    }
    const cells = splitPlain(record, delimiter, width);
    width = cells.length;
    return cells;
  };
}

/** `String.prototype.split` leaves compiled code, and takes twice as long on a short line. */
function splitPlain(record: string, delimiter: string, likelyWidth: number): string[] {
  // An array that grows takes room for 17 cells.
  const cells = new Array<string>(likelyWidth);
  let count = 0;
  let start = 0;
  for (let end = record.indexOf(delimiter); end >= 0; end = record.indexOf(delimiter, start)) {
    cells[count++] = record.slice(start, end);
    start = end + 1;
  }
  cells[count++] = record.slice(start);
  if (count < likelyWidth) cells.length = count;
  return cells;
}

function quotedSplitter(delimiter: string): SplitRecord {
  const { Parser }: typeof Papa = createRequire(import.meta.url)("papaparse");
  const parser = new Parser({ delimiter, newline: "\n" });
  // The parser sees a quote only at the very start of a cell, and people type a space after a comma.
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const padded = new RegExp(`(?<=^|${mark})[ \u00a0]*("[^"]*(?:""[^"]*)*(?:"|$))`, "g");
  const needsTrim = new RegExp(`(?:^|${mark})[ \u00a0]+"`);
  return (record) => {
    const tight = (needsTrim.test(record) ? record.replace(padded, "$1") : record).replace(/" +$/, '"');
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(tight, 0, false);
    if (errors.length > 0) return errors[0].code === "MissingQuotes" ? "open" : "malformed";
    return data[0];
  };
}

function splitWords(record: string): string[] | "malformed" {
  if (!record.includes('"')) return record.trim().split(/[ \t]+/);
  const words = [...record.matchAll(WORD)];
  if (words.some(([word, quoted]) => quoted === undefined && word.startsWith('"'))) return "malformed";
  return words.map(([word, quoted]) => quoted?.replaceAll('""', '"') ?? word);
}
