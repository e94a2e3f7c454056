import { guardFormula } from "../formula.js";
import { ByteSink, type Write } from "./byte-sink.js";
import type { Column } from "./column.js";
import type { LinkEncoding, LinkWriter } from "./link-format.js";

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

export const csvLinks: LinkEncoding = {
  spell,
  open({ ids: { bytes, starts }, valueNames }, write): LinkWriter {
    const sink = new ByteSink(write);
    sink.text(`${["source", "target", ...valueNames].map(spell).join(",")}\n`);
    return {
      add(source, target, values): void {
        sink.bytes(bytes, starts[source], starts[source + 1]);
        sink.byte(COMMA);
        sink.bytes(bytes, starts[target], starts[target + 1]);
        for (let column = 0; column < values.length; column++) {
          sink.byte(COMMA);
          if (!Number.isNaN(values[column])) sink.number(values[column]);
        }
        sink.byte(NEWLINE);
      },
      end: (): void => sink.flush(),
    };
  },
};
