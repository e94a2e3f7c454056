import { type Edition, isSection, sectionOf } from "./sections.js";

/** What a code says about its place in the classification. */
export type Code = { readonly section?: string } & (
  | { readonly kind: "section"; readonly section: string }
  | { readonly kind: "digits"; readonly digits: string; readonly dotted: boolean }
  /** A part of a division, such as 68A. */
  | { readonly kind: "split"; readonly digits: string; readonly part: string }
  /** A run of divisions, such as 13-15. It has no section if it spans several. */
  | { readonly kind: "merged"; readonly first: number; readonly last: number }
);

// Eurostat and the OECD put the section in front, as in C10-C12, C31_32 and L68A.
const DIGITS = /^([A-Z]?) ?(\d{2,5}|\d\d\.\d\d?|\d\d\.\d\d\.\d)$/;
const SPLIT = /^([A-Z]?) ?(\d\d)([A-Z])$/;
const MERGED = /^([A-Z]?) ?(\d\d) ?[-–_] ?([A-Z]?)(\d\d)$/;

/** Reads a code as it is written. Below the division, any digits are accepted. */
export function parseCode(written: string, edition: Edition): Code | undefined {
  const text = written.toUpperCase();
  if (isSection(text, edition)) return { kind: "section", section: text };

  const sectionFor = (letter: string, digits: string): string | undefined => {
    const section = sectionOf(Number(digits.slice(0, 2)), edition);
    return letter === "" || letter === section ? section : undefined;
  };

  const merged = MERGED.exec(text);
  if (merged) {
    const [, firstLetter, first, lastLetter, last] = merged;
    const ends = [sectionFor(firstLetter, first), sectionFor(lastLetter, last)];
    if (ends.includes(undefined) || first >= last) return undefined;
    const section = ends[0] === ends[1] ? ends[0] : undefined;
    return { kind: "merged", first: Number(first), last: Number(last), section };
  }

  const match = DIGITS.exec(text) ?? SPLIT.exec(text);
  if (!match) return undefined;
  const [, letter, digits, part] = match;
  const section = sectionFor(letter, digits);
  if (!section) return undefined;
  return part
    ? { kind: "split", digits, part, section }
    : { kind: "digits", digits: digits.replaceAll(".", ""), dotted: digits.includes("."), section };
}
