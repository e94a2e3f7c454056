import { filledWidth, type Row } from "../../source/grid.js";
import { isNumber } from "../amounts/parse-number.js";
import { quote } from "../table/cell-text.js";
import type { TableFile } from "../table/table-file.js";

const DELIMITERS = { ";": "semicolons", "\t": "tabs", "|": "pipes", ",": "commas", " ": "spaces" };

/**
 * Refuses a row that would pass for a note, but is data with another delimiter. The table has `width` columns, with
 * numbers in `numbers`. A row that stands `apart` from it gets more credit as a sentence.
 */
export function refuseStrayData(
  file: TableFile,
  { cells, line }: Row,
  { width, numbers, apart }: { width: number; numbers: readonly number[]; apart: boolean },
): void {
  const own = file.grid.facts().delimiter;
  const filled = cells.slice(0, filledWidth(cells)).map((cell) => file.text(cell));
  const text = filled.join(own ?? " ");
  for (const [delimiter, name] of Object.entries(DELIMITERS)) {
    if (filled.length > 1 && (delimiter === own || delimiter === " ")) continue;
    const pieces = text.split(delimiter === " " ? / +/ : delimiter);
    if (pieces.length < Math.max(2, Math.min(width, 3))) continue;
    const fits = pieces.length === width && numbers.some((column) => isNumber(pieces[column]));
    // A sentence has a space after each comma.
    const isTight = pieces.every((piece) => !piece.startsWith(" "));
    if (delimiter === " " ? apart || !fits : !fits && !isTight) continue;
    const cure = "Write it like the other rows, or start it with # if it is a note.";
    throw file.fault(
      "bad-row",
      line,
      `${quote(text)} looks like a row of data, parted by ${name} within a cell. ${cure}`,
    );
  }
}
