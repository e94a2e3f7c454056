import { format, isDateFormat, isValidFormat } from "numfmt";
import { type Cell, Shown } from "../grid.js";

/** What a style makes of a number. Most only dress it, and are passed over. */
export type NumberFormat = (value: number) => Cell;

/** The formats for dates and times that a workbook need not spell out: ECMA-376 part 1, 18.8.30. */
const DATE_IDS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];
/** The day numbers of 1 January 1970. */
const EPOCH = { from1900: 25569, from1904: 24107 };
const DAY = 86_400_000;

export function numberFormat(id: number, code: string | undefined, from1904: boolean): NumberFormat | undefined {
  if (code !== undefined && !isValidFormat(code)) return undefined;
  if (code === undefined ? DATE_IDS.some(([first, last]) => id >= first && id <= last) : isDateFormat(code)) {
    const epoch = from1904 ? EPOCH.from1904 : EPOCH.from1900;
    return (value) => new Date(Math.round((value - epoch) * DAY));
  }
  if (code === undefined || !padsWithZeros(code)) return undefined;
  return (value) => new Shown(value, format(code, value));
}

/** `0000`, `00.00` or `00\.00`: two or more forced digits before the decimal point. */
function padsWithZeros(code: string): boolean {
  const [digits] = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "").split(";");
  return /^[^.]*0[^.]*0/.test(digits) && !/[,%eE]/.test(digits);
}
