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

/** Warns, once for each `noun`, of two names that are probably one. `names` has no repeats. */
export function reportLookalikes(file: TableFile, names: readonly string[], noun: "node" | "group"): void {
  const ending = `read as two ${noun}s. Spell them alike if they are one.`;
  if (file.warnings.some(({ code, message }) => code === "unmatched-labels" || message.endsWith(ending))) return;
  const twins = findTwins(names);
  if (!twins) return;
  const [what] = DIFFERENCES.find(([, fold]) => fold(twins[0]) === fold(twins[1])) ?? ["spelling"];
  file.warn("similar-ids", null, `${twins.map(quote).join(" and ")} differ only in ${what}, and were ${ending}`);
}

function folded(text: string): string {
  return DIFFERENCES.reduce((result, [, fold]) => fold(result), text).toLowerCase();
}

/** A table of hashes, since folding each of a million ids into a `Map` would take a second. */
function findTwins(names: readonly string[]): [string, string] | undefined {
  const mask = 2 ** Math.ceil(Math.log2(2 * names.length + 1)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const hashes = new Int32Array(names.length);
  // In a loop of their own, so that the processor can wait for many slots at once in the next.
  for (let at = 0; at < names.length; at++)
    hashes[at] = caselessHash(/[^ -~]|\.0$/.test(names[at]) ? folded(names[at]) : names[at]);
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

/** FNV-1a, blind to the bit that tells an ASCII capital. */
function caselessHash(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ (text.charCodeAt(at) | 32), 0x01000193);
  return hash ^ (hash >>> 15);
}
