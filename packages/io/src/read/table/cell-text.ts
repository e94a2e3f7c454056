import { unguardFormula } from "../../formula.js";
import type { Cell } from "../../source/grid.js";

const [SPACE, APOSTROPHE, TILDE] = [32, 39, 126];
// V8 keeps a longer substring as a view, which would pin the whole chunk of the file that it came from.
const LONGEST_COPIED = 12;

/** A cell as an id or a name: trimmed, with plain spaces and composed accents. */
export function cellText(cell: Cell | undefined, guarded = true): string {
  if (typeof cell === "string" && isPlain(cell)) return cell;
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? "#DATE" : cell.toISOString().replace(/T[0:.]+Z$/, "");
  if (typeof cell !== "string") return String(cell ?? "");
  const text = cell
    .replace(/[\u200b\u2060\ufeff]/g, "")
    .replace(/\p{Zs}/gu, " ")
    .trim()
    .normalize();
  return guarded ? unguardFormula(text) : text;
}

/** Printable ASCII, with no space at either end and no guard in front. */
function isPlain(text: string): boolean {
  const last = text.length - 1;
  for (let at = 0; at <= last; at++) {
    const code = text.charCodeAt(at);
    if (code < SPACE || code > TILDE) return false;
    if (code === SPACE ? at === 0 || at === last : code === APOSTROPHE && at === 0) return false;
  }
  return true;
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
