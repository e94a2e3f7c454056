import { rangeFlag, rangeOf } from "../../source/range.js";
import type { TableFile } from "../table/table-file.js";

/** A table ends on `last`, and another has its header on `next`. That is fine if the user said where to start. */
export function endTable(file: TableFile, last: number, next: number): void {
  const { top, bottom } = rangeOf(file.options);
  const { own, other } = choices(file, last);
  if (!file.options.headerRow && !(top > 1 && bottom === Infinity)) {
    const cure = `Choose the first with ${own}, or the next with ${other}.`;
    throw file.fault("several-tables", next, `a second table starts here. ${cure}`);
  }
  const cure = `Give ${own} to confirm that, or ${other} for the next.`;
  file.warn("several-tables", next, `another table starts here, and was left out. ${cure}`);
  file.findings.lastRow = last;
  file.stop();
}

/** Files that were joined repeat their header. After a gap, it may as well start a table of something else. */
export function reportJoined(file: TableFile, last: number, next: number): void {
  if (last === 0 || file.options.split !== undefined || file.warnings.some(({ code }) => code === "several-tables"))
    return;
  const { own, other } = choices(file, last);
  const cure = `If they are another table, choose one with ${own} or ${other}.`;
  file.warn("several-tables", next, `the header comes again, and the rows under it were read too. ${cure}`);
}

function choices({ options }: TableFile, last: number): { own: string; other: string } {
  return { own: rangeFlag(options, { bottom: last }), other: rangeFlag(options, { top: last + 1, bottom: Infinity }) };
}
