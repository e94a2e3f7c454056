import { quote } from "../table/cell-text.js";
import type { TableFile } from "../table/table-file.js";

/** A word processor curls apostrophes and lengthens dashes, and pandas makes 1.0 of 1. */
const DIFFERENCES: readonly (readonly [what: string, fold: (text: string) => string])[] = [
  ["case", (text): string => text.toLowerCase()],
  [
    "the shape of a quote or dash",
    (text): string => text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/[‐-—]/g, "-"),
  ],
  ["the form of a letter", (text): string => text.normalize("NFKC")],
  ["a decimal zero", (text): string => text.replace(/^(\d+)\.0$/, "$1")],
];

const [POINT, ZERO, LAST_ASCII] = [46, 48, 127];

/** Two names that are probably one. */
export type Twins = readonly [string, string];

/** Warns once for each `noun`. */
export function reportTwins(file: TableFile, twins: Twins | undefined, noun: "node" | "group"): void {
  if (!twins) return;
  const ending = `read as two ${noun}s. Spell them alike if they are one.`;
  if (file.warnings.some(({ code, message }) => code === "unmatched-labels" || message.endsWith(ending))) return;
  const [what] = DIFFERENCES.find(([, fold]) => fold(twins[0]) === fold(twins[1])) ?? ["spelling"];
  file.warn("similar-ids", null, `${twins.map(quote).join(" and ")} differ only in ${what}, and were ${ending}`);
}

function folded(text: string): string {
  return DIFFERENCES.reduce((result, [, fold]) => fold(result), text).toLowerCase();
}

/** A table of hashes, since folding each of a million ids into a `Map` would take a second. */
export function findTwins(names: readonly string[]): Twins | undefined {
  // Hashed beforehand, so that the processor can wait for many slots at once.
  const hashes = new Int32Array(names.length);
  for (let at = 0; at < names.length; at++) hashes[at] = foldedHash(names[at]);
  return firstTwins(names, hashes);
}

function firstTwins(names: readonly string[], hashes: Int32Array): Twins | undefined {
  const mask = 2 ** Math.ceil(Math.log2(2 * names.length + 1)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  for (let at = 0; at < names.length; at++) {
    let slot = hashes[at] & mask;
    for (; slots[slot] >= 0; slot = (slot + 1) & mask) {
      const other = slots[slot];
      if (hashes[other] === hashes[at] && folded(names[other]) === folded(names[at])) return [names[other], names[at]];
    }
    slots[slot] = at;
  }
  return undefined;
}

/** FNV-1a of the folded text. In ASCII, folding changes only a decimal zero and the bit that tells a capital. */
function foldedHash(text: string, isFolded = false): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const mayFold = code > LAST_ASCII || (code === POINT && at === text.length - 2 && text.charCodeAt(at + 1) === ZERO);
    if (mayFold && !isFolded) return foldedHash(folded(text), true);
    hash = Math.imul(hash ^ (code | 32), 0x01000193);
  }
  return hash ^ (hash >>> 15);
}
