import { nameSome, RegrainError, type Warning } from "@regrain/core";
import { LIMITS } from "../../limits.js";
import { type Bytes, resume } from "../bytes.js";
import { type Grid, type GridFacts, type GridOptions, isBlank, type Row } from "../grid.js";
import { TextFile } from "../text-file.js";
import { detectDelimiter } from "./delimiter.js";
import { packedDimensions, unpack } from "./eurostat.js";
import { recordSplitter, SPACES } from "./records.js";

const NAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({ comma: ",", semicolon: ";", tab: "\t", "\\t": "\t", space: SPACES, pipe: "|" }),
);
const DOS_END = "\x1a";
const TRIAL_LINES = 200;
const TRIAL_CHARACTERS = 1 << 20;

/** Streams CSV, TSV and their kin. */
export async function openDelimited(name: string, bytes: Bytes, options: GridOptions): Promise<Grid> {
  const text = new TextFile(name, bytes.chunks, { encoding: options.encoding, flag: options.flag("encoding") });
  const rest = text.lines();
  let head: string[] = [];
  for (let size = 0; head.length < TRIAL_LINES && size < TRIAL_CHARACTERS; ) {
    const next = await rest.next();
    if (next.done) break;
    head = head.concat(next.value);
    size += next.value.reduce((sum, line) => sum + line.length, 0);
  }
  const declared = /^"?sep=([^"])"?[,;\t ]*$/i.exec(head[0] ?? "")?.[1];
  if (declared) head[0] = "";
  const dimensions = packedDimensions(head[0] ?? "");
  const delimiter =
    NAMED.get(options.delimiter ?? "") ??
    options.delimiter ??
    declared ??
    (dimensions ? "\t" : detectDelimiter(head.slice(0, TRIAL_LINES), options.isColumnName));
  if (delimiter.length !== 1 || /["\r\n]/.test(delimiter)) {
    await rest.return(undefined);
    const cure = "Give one character, or comma, semicolon, tab, space or pipe.";
    throw new RegrainError("bad-option", `${options.flag("delimiter")} cannot be ${nameSome([delimiter])}. ${cure}`);
  }
  const rows = rowsOf(name, resume(head, rest), delimiter);
  return {
    batches: dimensions && delimiter === "\t" ? unpack(rows, dimensions) : rows,
    facts: (): GridFacts => ({ format: "text", gzipped: bytes.gzipped, encoding: text.encoding, delimiter }),
    warnings: (): Warning[] => guessWarning(name, text, options),
  };
}

async function* rowsOf(name: string, batches: AsyncIterable<string[]>, delimiter: string): AsyncGenerator<Row[]> {
  const split = recordSplitter(delimiter);
  const badQuote = (line: number, problem: string): RegrainError =>
    new RegrainError(
      "bad-quote",
      `${name}, line ${line}: ${problem}. Put the whole cell in quotes, and write a quote inside it as "".`,
    );
  let line = 0;
  let start = 0;
  let open: string | undefined;
  for await (const lines of batches) {
    const rows: Row[] = [];
    for (const text of lines) {
      line++;
      if (open === undefined) start = line;
      const record = open === undefined ? text : `${open}\n${text}`;
      // Only a line with a lone quote can close a cell, and parsing after each of the others would take quadratic time.
      const cells = open !== undefined && !text.replaceAll('""', "").includes('"') ? "open" : split(record);
      if (cells === "malformed") throw badQuote(start, "a quoted cell does not end at its closing quote");
      open = cells === "open" ? record : undefined;
      if (cells !== "open") {
        if (!isBlank(cells) && text !== DOS_END) rows.push({ line: start, cells });
      } else if (record.length > LIMITS.lineLength) throw badQuote(start, "a quote opens and is never closed");
    }
    yield rows;
  }
  if (open !== undefined) throw badQuote(start, "a quote opens and is never closed");
}

function guessWarning(name: string, { guessedFrom, encoding }: TextFile, options: GridOptions): Warning[] {
  if (!guessedFrom) return [];
  const at = guessedFrom.text.search(/[^\0-\x7f]/);
  const sample = nameSome([guessedFrom.text.slice(Math.max(0, at - 15), at + 15)]);
  const message =
    `${name} is not UTF-8 and was read as ${encoding}, which gives ${sample} on line ${guessedFrom.line}. ` +
    `If that looks wrong, name the encoding with ${options.flag("encoding")}.`;
  return [{ code: "encoding-guessed", message }];
}
