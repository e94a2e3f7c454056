import { nameSome } from "@regrain/core";
import { areSerial } from "../amounts/parse-number.js";
import { marginName } from "../labels/margin-names.js";
import { saysTotal } from "../labels/total-names.js";
import { quote } from "../table/cell-text.js";
import type { Axes, Pairs } from "../table/pairs.js";
import type { TableFile } from "../table/table-file.js";

/** A label that a row and a column share, and what each says that it stands for. */
interface Shared {
  readonly node: number;
  readonly row: string;
  readonly column: string;
}

/** The share of their words that two descriptions of one thing have in common, at the least. */
const ALIKE = 0.6;

/**
 * The labels that stand for one thing as a row and another as a column. Offices number both from 1, so that past the
 * sectors, row 83 is imports and column 83 exports.
 */
export function findClashes(ids: readonly string[], axes: Axes): Shared[] {
  const columns = new Map(axes.columns.map(({ node, description }) => [node, description]));
  const shared = axes.rows.flatMap(({ node, description: row }) => {
    const column = columns.get(node);
    return column === undefined ? [] : [{ node, row, column }];
  });
  const isNumbered = areSerial(
    axes.rows.map(({ node }) => ids[node]),
    3,
  );
  const agrees = ({ row, column }: Shared): boolean => overlap(row, column) >= ALIKE;
  // Products and industries are described differently throughout. Then only the end of the sectors tells.
  if (shared.filter(agrees).length >= shared.length / 2) {
    const isMargin = ({ row, column }: Shared): boolean =>
      Boolean(marginName(row) || marginName(column)) || saysTotal(row) !== saysTotal(column);
    return shared.filter((each) => {
      const { row, column } = each;
      if (!row || !column || agrees(each) || (saysTotal(row) && saysTotal(column))) return false;
      return overlap(row, column) === 0 || (isNumbered && isMargin(each));
    });
  }
  const end = shared.findIndex(({ row, column }, at) => {
    const margins = [row, column].filter((text) => marginName(text) === "plain").length;
    return margins > 1 || (margins > 0 && at > 0 && saysTotal(`${shared[at - 1].row} ${shared[at - 1].column}`));
  });
  return isNumbered && end >= 0 ? shared.slice(end) : [];
}

export function reportClashes(file: TableFile, { ids, axes }: Pairs, scope: string): void {
  const [first, ...others] = axes ? findClashes(ids, axes) : [];
  if (!first) return;
  const also = others.length > 0 ? ` The same holds for ${nameSome(others.map(({ node }) => ids[node]))}.` : "";
  const message = `${quote(ids[first.node])} is ${quote(first.row)} as a row but ${quote(first.column)} as a column, and was read as one node.`;
  const cure = `If they are two things, label them apart or leave them out with ${file.options.flag("exclude")}.`;
  file.warn("descriptions-differ", null, `${scope}${message}${also} ${cure}`);
}

/** The Jaccard index of two texts' words, each cut to its stem. */
function overlap(a: string, b: string): number {
  const [first, second] = [a, b].map(
    (text) => new Set((text.toLowerCase().match(/\p{L}+/gu) ?? []).map((word) => word.slice(0, 4))),
  );
  const common = [...first].filter((stem) => second.has(stem)).length;
  return common / Math.max(1, first.size + second.size - common);
}
