import { guardFormula } from "../formula.js";
import { ByteSink, type Write } from "./byte-sink.js";
import { type Column, isEmpty } from "./column.js";
import { ENDS, listEndColumns, NO_END_COLUMNS } from "./end-columns.js";
import type { LinkEncoding, LinkWriter } from "./link-format.js";
import { type PackedText, packText } from "./packed-text.js";

const COMMA = 44;
const NEWLINE = 10;

function spell(text: string): string {
  const guarded = guardFormula(text);
  // Semicolons and tabs too, because a spreadsheet in another locale splits on them.
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function writeCsvTable(columns: Readonly<Record<string, Column>>, rows: number, write: Write): void {
  const sink = new ByteSink(write);
  const data = Object.values(columns);
  sink.text(`${Object.keys(columns).map(spell).join(",")}\n`);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < data.length; column++) {
      const cell = data[column][row];
      if (column > 0) sink.byte(COMMA);
      if (typeof cell === "string") sink.text(spell(cell));
      else if (cell !== null && !Number.isNaN(cell)) sink.number(cell);
    }
    sink.byte(NEWLINE);
  }
  sink.flush();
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
  open({ ids: { bytes, starts }, valueNames, ends = NO_END_COLUMNS }, write): LinkWriter {
    const sink = new ByteSink(write);
    const further = listEndColumns(ends).map(({ name }) => name);
    const [ofSource, ofTarget] = ENDS.map((end) => packCells(Object.values(ends[end])));
    const describe = (cells: PackedText, node: number): void => {
      if (cells.bytes.length > 0) sink.bytes(cells.bytes, cells.starts[node], cells.starts[node + 1]);
    };
    sink.text(`${["source", "target", ...valueNames, ...further].map(spell).join(",")}\n`);
    return {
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
  },
};
