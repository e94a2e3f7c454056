/** Stands for a value that is not defined. */
export const NONE = "–";

type Maybe = number | null | undefined;

/** Smaller errors than this are the rounding of an exact fit. */
const ROUNDING = 1e-9;

export const isNumber = (value: Maybe): value is number => typeof value === "number" && Number.isFinite(value);

/** A count, or the mean of some: `9,865`, or `117.8` while it is small. */
export function count(value: Maybe): string {
  if (!isNumber(value)) return NONE;
  return value.toLocaleString("en-US", { maximumFractionDigits: value < 1000 ? 1 : 0 });
}

/** An expected count, whose fraction matters only while it is small. */
export function expected(value: number): string {
  return count(value < 100 ? value : Math.round(value));
}

/** Four significant digits, at any magnitude. */
export function amount(value: Maybe): string {
  if (!isNumber(value)) return NONE;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e10)) return value.toExponential(3).replace("e+", "e");
  return size >= 1000 || Number.isInteger(value) ? count(Math.round(value)) : value.toPrecision(4);
}

/** Fixed decimals, so that a column lines up, unless they would hide the value. */
export function score(value: Maybe, decimals = 4): string {
  if (!isNumber(value)) return NONE;
  const size = Math.abs(value);
  if (size < ROUNDING) return (0).toFixed(decimals);
  if (size < 10 ** -decimals) return value.toExponential(1);
  return size >= 100 ? amount(value) : value.toFixed(decimals);
}

export function signed(value: Maybe): string {
  if (!isNumber(value)) return NONE;
  const size = Math.abs(value);
  return `${value > 0 ? "+" : value < 0 ? "-" : ""}${size >= 100 ? amount(Math.round(size)) : size.toFixed(2)}`;
}

export function percent(share: number): string {
  const value = Number((100 * share).toPrecision(2));
  return `${value >= 0.005 && value < 0.05 ? value.toFixed(2) : count(value)}%`;
}

export function span(range: readonly number[] | undefined, format: (value: number) => string): string {
  if (!range) return NONE;
  const [low, high] = [format(range.reduce((a, b) => Math.min(a, b))), format(range.reduce((a, b) => Math.max(a, b)))];
  return low === high ? low : `${low} to ${high}`;
}

export function plural(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** `20 to 24 nodes` */
export function counted(values: readonly number[], noun: string): string {
  return `${span(values, count)} ${noun}${values.every((value) => value === 1) ? "" : "s"}`;
}

/** `a, b and c`; a long list ends in `and 7 more`. */
export function listed(items: readonly string[], most = 6, conjunction = "and"): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${count(items.length - most + 1)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}` : (shown[0] ?? "");
}

export function shorten(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}
