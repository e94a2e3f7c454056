import { type Cell, isEmpty, Shown } from "../../source/grid.js";

export type Mark = "point" | "comma";

/** A number as it was spelled, before it is known which decimal mark its file uses. */
export interface Spelled {
  readonly value: number;
  /** The decimal mark that the spelling needs, if any. */
  readonly mark?: Mark;
  /** `1.234` or `1,234`: under the other mark, the number is a thousand times `value`. */
  readonly doubtful?: boolean;
  /** A mark follows it, such as the `p` of a provisional figure. */
  readonly flagged?: boolean;
}

export type Unread = "empty" | "suppressed" | "unreadable";

const SIMPLE = /^[+-]?(?:\d+([.,])?\d*|([.,])\d+)(?:e[+-]?\d+)?$/i;
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
// Groups of three, or the groups of two that India uses above a thousand.
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,' ])(?:\d{3}\2)*\d{3}|[+-]?[1-9]\d?(,)(?:\d{2},)+\d{3})(?:([.,])(\d*))?$/;
const NIL = /^[-–—]?$/;
const SUPPRESSED =
  /^(?:(?:\.+|…|:) ?[a-z]{0,3}|[·•×]|x+|c|\*+|\[\w{1,3}\]|\([a-z*]{1,2}\)|#?n[/.]?a\.?|nan|null|none|<na>|conf(?:\.|idential)?|supp(?:\.|ressed)?|withheld|geheim)$/i;
// Eurostat's letters, Statistics Canada's capitals, and stars. None is a unit, as k, m and bn are.
const FLAG = /(?<=\d)(?:\s+(?!bn$)(?:[bcdefinprsuz]{1,3}|[EPR])|\s*(?:\*{1,3}|\([bdeprsu]{1,2}\)|\[[bdeprsu]{1,2}\]))$/;
/** Eurostat puts the status of confidentiality last, after any other flags: `: @C`, `57 p@C`. */
const CONFIDENTIALITY = /(?<=[\d:])\s*[a-z]{0,3} ?@[A-Z]$/;
const LONGEST = 400;

export function parseNumber(cell: Cell | undefined): Spelled | Unread {
  if (typeof cell === "number") return Number.isFinite(cell) ? { value: cell } : "unreadable";
  if (cell instanceof Shown) return parseNumber(cell.value);
  if (cell instanceof Date) return "unreadable";
  const text = (cell ?? "").trim();
  if (text.length > LONGEST) return "unreadable";
  const spelled = parseSimple(text) ?? parseDressed(text);
  return typeof spelled === "string" || Number.isFinite(spelled.value) ? spelled : "unreadable";
}

function parseSimple(text: string): Spelled | undefined {
  const match = SIMPLE.exec(text);
  if (!match) return undefined;
  const sign = match[1] ?? match[2];
  const value = Number(sign === "," ? text.replace(",", ".") : text);
  return { value, mark: sign === undefined ? undefined : markOf(sign), doubtful: DOUBTFUL.test(text) };
}

/** Numbers as they are typeset: with thousands separators, a true minus, or an accountant's brackets. */
function parseDressed(raw: string): Spelled | Unread {
  if (NIL.test(raw)) return "empty";
  if (SUPPRESSED.test(raw)) return "suppressed";
  const flag = [CONFIDENTIALITY, FLAG].find((form) => form.test(raw));
  if (flag) {
    const bare = parseNumber(raw.replace(flag, ""));
    return typeof bare === "string" ? bare : { ...bare, flagged: true };
  }
  const text = raw
    .replace(/\p{Zs}/gu, " ")
    .replace(/[\uff0b-\uff19]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replaceAll("’", "'")
    .replaceAll("−", "-")
    .replace(/^\((.*)\)$/, "-$1");
  const simple = parseSimple(text);
  if (simple) return simple;
  const match = GROUPED.exec(text);
  if (!match) return "unreadable";
  const [, whole, western, indian, sign, fraction = ""] = match;
  const separator = western ?? indian;
  if (sign === separator) return "unreadable";
  const implied = sign ?? { ".": ",", ",": "." }[separator];
  const value = Number(`${whole.replaceAll(separator, "")}.${fraction}`);
  return { value, mark: implied === undefined ? undefined : markOf(implied) };
}

function markOf(sign: string): Mark {
  return sign === "." ? "point" : "comma";
}

/** Whether a cell belongs among numbers: it is one, or it stands for one that is missing. */
export function isNumeric(cell: Cell | undefined): boolean {
  return parseNumber(cell) !== "unreadable";
}

export function isNumber(cell: Cell | undefined): boolean {
  return typeof parseNumber(cell) !== "string";
}

/** Whether most of the filled cells are neither numbers nor marks for one. */
export function areText(cells: readonly (Cell | undefined)[]): boolean {
  const filled = cells.filter((cell) => !isEmpty(cell));
  return filled.filter((cell) => !isNumeric(cell)).length > filled.length / 2;
}

/** Whether cells go up in steps of one, as record numbers do. It takes a few to rule out chance. */
export function areSerial(cells: readonly (Cell | undefined)[], least = 4): boolean {
  const values = cells.map((cell) => Number(/^\(?(\d+)\)?$/.exec(String(cell).trim())?.[1]));
  return values.length >= least && values.every((value, at) => value === values[0] + at);
}
