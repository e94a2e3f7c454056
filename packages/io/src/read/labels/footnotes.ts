import { nameSome } from "@regrain/core";
import { quote } from "../table/cell-text.js";
import { AS_BOTH, type Pairs, reassign, sidesOf } from "../table/pairs.js";
import type { TableFile } from "../table/table-file.js";
import { withoutFootnotes } from "./label-parts.js";

/** Reads a row and a column of a matrix as one node, if their labels differ only in a footnote mark on one of them. */
export function joinFootnoted(file: TableFile, tables: readonly Pairs[]): readonly Pairs[] {
  const marked = new Set<string>();
  const joined = tables.map((pairs) => {
    const heirs = pairs.axes ? bareTwins(pairs) : new Map<number, number>();
    for (const node of heirs.keys()) marked.add(pairs.ids[node]);
    return heirs.size > 0 ? reassign(pairs, (node) => heirs.get(node) ?? node) : pairs;
  });
  const [first, ...others] = marked;
  if (first === undefined) return joined;
  const also = others.length > 0 ? ` The same holds for ${nameSome(others)}.` : "";
  const message = `read ${quote(first)} as ${quote(withoutFootnotes(first))} with a footnote mark.${also}`;
  file.warn("footnote-marks", null, `${message} If they are two nodes, label them apart.`);
  return joined;
}

/** For each marked label, the one without the mark, if both stand on one side only and no third is like them. */
function bareTwins(pairs: Pairs): Map<number, number> {
  const sides = sidesOf(pairs);
  const families = new Map<string, number[]>();
  for (const [node, id] of pairs.ids.entries()) {
    const bare = withoutFootnotes(id);
    families.set(bare, [...(families.get(bare) ?? []), node]);
  }
  const heirs = new Map<number, number>();
  for (const [bare, nodes] of families) {
    const [plain, marked] = [true, false].map((isBare) => nodes.find((node) => (pairs.ids[node] === bare) === isBare));
    if (nodes.length !== 2 || plain === undefined || marked === undefined) continue;
    if (sides[plain] + sides[marked] === AS_BOTH) heirs.set(marked, plain);
  }
  return heirs;
}
