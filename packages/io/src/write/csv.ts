import { guardFormula } from "../formula.js";
import { inBatches } from "./batches.js";
import { ByteSink, plainCharacters, type Write } from "./byte-sink.js";
import { type Column, isEmpty } from "./column.js";
import { ENDS, listEndColumns, NO_END_COLUMNS } from "./end-columns.js";
import type { LinkEncoding, LinkWriter } from "./link-format.js";
import { type PackedText, packText } from "./packed-text.js";

const COMMA = 44;
const NEWLINE = 10;
const HYPHEN = 45;
/** Text of these needs neither quotes nor a guard, unless it starts with a hyphen. */
const PLAIN = plainCharacters(/[\w .:/()&-]/);

function spell(text: string): string {
  const guarded = guardFormula(text);
  // Semicolons and tabs too, because a spreadsheet in another locale splits on them.
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function writeCsvTable(columns: Readonly<Record<string, Column>>, rows: number, write: Write): void {
  const sink = new ByteSink(write);
  const data = Object.values(columns);
  sink.text(`${Object.keys(columns).map(spell).join(",")}\n`);
  for (let row = 0; row < rows; row++) writeRow(sink, data, row);
  sink.flush();
}

function writeRow(sink: ByteSink, columns: readonly Column[], row: number): void {
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at];
    if (at > 0) sink.byte(COMMA);
    // Apart, since a number that shares a variable with text is boxed.
    if (!(column instanceof Float64Array)) writeCell(sink, column[row]);
    else if (!Number.isNaN(column[row])) sink.number(column[row]);
  }
  sink.byte(NEWLINE);
}

function writeCell(sink: ByteSink, cell: Column[number]): void {
  if (typeof cell !== "string") {
    if (cell !== null && !Number.isNaN(cell)) sink.number(cell);
  } else if (cell !== "" && (cell.charCodeAt(0) === HYPHEN || !sink.plainText(cell, PLAIN))) sink.text(spell(cell));
}

/** Each node's cells with their leading commas, spelt once rather than for each of its links. */
function packCells(columns: readonly Column[]): PackedText {
  const spellCell = (cell: Column[number]): string =>
    typeof cell === "string" ? spell(cell) : isEmpty(cell) ? "" : String(cell);
  const cellsOf = (_: unknown, node: number): string => columns.map((column) => `,${spellCell(column[node])}`).join("");
  return packText(Array.from({ length: columns[0]?.length ?? 0 }, cellsOf), (cells) => cells);
}

export const csvLinks: LinkEncoding = {
  spell,
  open({ ids, valueNames, ends = NO_END_COLUMNS }, write): LinkWriter {
    const { bytes, starts } = ids;
    const sink = new ByteSink(write);
    const further = listEndColumns(ends).map(({ name }) => name);
    const [ofSource, ofTarget] = ENDS.map((end) => packCells(Object.values(ends[end])));
    const describe = (cells: PackedText, node: number): void => {
      if (cells.bytes.length > 0) sink.bytes(cells.bytes, cells.starts[node], cells.starts[node + 1]);
    };
    sink.text(`${["source", "target", ...valueNames, ...further].map(spell).join(",")}\n`);
    const writer: LinkWriter = {
      add(source, target, values): void {
        sink.bytes(bytes, starts[source], starts[source + 1]);
        sink.byte(COMMA);
        sink.bytes(bytes, starts[target], starts[target + 1]);
        for (let column = 0; column < values.length; column++) {
          sink.byte(COMMA);
          if (!Number.isNaN(values[column])) sink.number(values[column]);
        }
        describe(ofSource, source);
        describe(ofTarget, target);
        sink.byte(NEWLINE);
      },
      end: (): void => sink.flush(),
    };
    return inBatches(writer, valueNames.length, { source: [ids, ofSource], target: [ids, ofTarget] });
  },
};
