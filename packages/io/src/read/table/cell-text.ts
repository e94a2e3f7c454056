import { unguardFormula } from "../../formula.js";
import type { Cell } from "../../source/grid.js";

const PLAIN = /^[!-&(-~](?:[ -~]*[!-~])?$/;
// V8 keeps a longer substring as a view, which would pin the whole chunk of the file that it came from.
const LONGEST_COPIED = 12;

/** A cell as an id or a name: trimmed, with plain spaces and composed accents. */
export function cellText(cell: Cell | undefined, guarded = true): string {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? "#DATE" : cell.toISOString().replace(/T[0:.]+Z$/, "");
  if (typeof cell !== "string") return String(cell ?? "");
  if (PLAIN.test(cell)) return cell;
  const text = cell
    .replace(/[\u200b\u2060\ufeff]/g, "")
    .replace(/\p{Zs}/gu, " ")
    .trim()
    .normalize();
  return guarded ? unguardFormula(text) : text;
}

/** The same text, safe to keep for long. */
export function detach(text: string): string {
  return text.length > LONGEST_COPIED ? Buffer.from(text).toString() : text;
}

/** A cell or a row, quoted and cut short for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** A value as it is typed after a flag. */
export function asArgument(text: string): string {
  return /^[\p{L}\p{N}_.:=+-]+$/u.test(text) ? text : JSON.stringify(text);
}
