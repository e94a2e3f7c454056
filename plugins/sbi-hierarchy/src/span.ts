import type { Code } from "./code.js";
import { divisionsOf, type Edition } from "./sections.js";

/** A stretch of the classification, between two five-digit codes. */
export interface Span {
  readonly first: string;
  readonly last: string;
  /** The letter of a split division, such as 68A, which holds no particular digits. */
  readonly part?: string;
}

export function spanOf(code: Code, edition: Edition): Span {
  if (code.kind === "section") return ofDivisions(...divisionsOf(code.section, edition));
  if (code.kind === "merged") return ofDivisions(code.first, code.last);
  const span = { first: code.digits.padEnd(5, "0"), last: code.digits.padEnd(5, "9") };
  return code.kind === "split" ? { ...span, part: code.part } : span;
}

function ofDivisions(first: number, last: number): Span {
  return { first: `${first}000`.padStart(5, "0"), last: `${last}999`.padStart(5, "0") };
}

export function holds(outer: Span, inner: Span): boolean {
  return outer.first <= inner.first && inner.last <= outer.last && (!outer.part || outer.part === inner.part);
}

export function overlap(a: Span, b: Span): boolean {
  return a.first <= b.last && b.first <= a.last && (!a.part || !b.part || a.part === b.part);
}
