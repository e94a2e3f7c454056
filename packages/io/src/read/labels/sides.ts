import { formatNumber, nameSome } from "@regrain/core";
import { quote } from "../table/cell-text.js";
import { AS_BOTH, AS_SOURCE, AS_TARGET, type Pairs, reassign, sidesOf } from "../table/pairs.js";
import type { TableFile } from "../table/table-file.js";
import { joinFootnoted } from "./footnotes.js";
import { marginName } from "./margin-names.js";
import { matchSpellings, type Trim, type Twins, withoutPointZero } from "./spelling.js";
import { saysTotal } from "./total-names.js";

/** The ids of a whole file that stand on one side only, and the number of those that stand on both. */
interface Lone {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly shared: number;
}

/** In a list with fewer sources or targets, it is chance if none is both. */
const FEWEST_ENDS = 4;
/** Unless asked to join them, no more labels of a side than this are compared. */
const MOST_COMPARED = 5000;

/** Joins the two spellings of each node if asked to. A matrix that has them is refused otherwise. */
export function matchSides(file: TableFile, gathered: readonly Pairs[]): readonly Pairs[] {
  const tables = joinFootnoted(file, gathered);
  const { joinLabels, layout, flag } = file.options;
  if (joinLabels) return joinSides(file, tables);
  if (!tables[0]?.axes || layout === "matrix") return tables;
  const lone = loneIds(tables);
  // Plants P1 and shops S1 may have warehouses between them. A warning will do for that.
  const twins = twinsOf({ ...lone, shared: 2 * lone.shared }, true);
  if (twins.length === 0) return tables;
  const cure = `Give ${flag("joinLabels")} to read them as one node, or ${flag("layout")} matrix if they are two.`;
  throw file.fault("unmatched-labels", file.findings.headerRow, `${describe(twins, true)}. ${cure}`);
}

/** Warns of nodes that stand on one side only, where that is a sign of a misreading. */
export function checkSides(file: TableFile, tables: readonly Pairs[]): void {
  const { flag } = file.options;
  const isMatrix = tables[0].axes !== undefined;
  const lone = loneIds(tables);
  const twins = twinsOf(lone, isMatrix);
  if (twins.length > 0) {
    const message = `${lone.shared === 0 ? "no source is also a target: " : ""}${describe(twins, isMatrix)}.`;
    file.warn("unmatched-labels", null, `${message} If each such pair is one node, give ${flag("joinLabels")}.`);
  } else if (lone.shared === 0 && (isMatrix || Math.min(lone.rows.length, lone.columns.length) >= FEWEST_ENDS)) {
    const ends = `The sources are ${nameSome(lone.rows)}, and the targets ${nameSome(lone.columns)}.`;
    const cure = `If they are the same nodes, spell them alike; ${flag("joinLabels")} does so for a prefix, case or zeros.`;
    file.warn("disjoint-ends", null, `no source is also a target. ${ends} ${cure}`);
    return;
  }
  // Final demand and value added stand on one side of an input-output table only, and are easily overlooked.
  if (!isMatrix && !file.findings.margins && !file.options.joinLabels) return;
  const parts = (["row", "column"] as const).flatMap((side) => {
    const paired = new Set(twins.map((each) => each[side]));
    const labels = lone[`${side}s`].filter((label) => !paired.has(label));
    return labels.length > 0 ? [`only as a ${nounOf(side, isMatrix)}: ${nameSome(labels)}`] : [];
  });
  if (parts.length === 0) return;
  const cure = `They were read as nodes; leave out any that are not with ${flag("exclude")}.`;
  file.warn("one-sided-labels", null, `some labels stand ${parts.join("; and ")}. ${cure}`);
}

function loneIds(tables: readonly Pairs[]): Lone {
  let ids = tables[0].ids;
  let sides: ArrayLike<number> = sidesOf(tables[0]);
  if (tables.length > 1 || tables[0].axes) {
    const all = new Map<string, number>();
    for (const table of tables) {
      for (const [node, side] of sidesOf(table).entries())
        all.set(table.ids[node], side | (all.get(table.ids[node]) ?? 0));
    }
    [ids, sides] = [[...all.keys()], [...all.values()]];
  }
  const on = (side: number): string[] => ids.filter((_, node) => sides[node] === side);
  return { rows: on(AS_SOURCE), columns: on(AS_TARGET), shared: on(AS_BOTH).length };
}

function twinsOf({ rows, columns, shared }: Lone, isMatrix: boolean): readonly Twins[] {
  const [down, across] = [rows, columns].map((labels) => labels.slice(0, MOST_COMPARED).filter((id) => !saysTotal(id)));
  // A prefix is a whole side's, so it leaves few labels that both sides have.
  return matchSpellings(down, across, Math.max(isMatrix ? 2 : 3, shared)).twins;
}

function nounOf(side: "row" | "column", isMatrix: boolean): string {
  return isMatrix ? side : { row: "source", column: "target" }[side];
}

function describe(twins: readonly Twins[], isMatrix: boolean): string {
  const [column, row] = (["column", "row"] as const).map(
    (side) => `the ${nounOf(side, isMatrix)} ${quote(twins[0][side])}`,
  );
  const more = twins.length > 1 ? `, like ${formatNumber(twins.length - 1)} more,` : "";
  return `${column} and ${row}${more} differ only in a prefix, a suffix, case or the like`;
}

function joinSides(file: TableFile, tables: readonly Pairs[]): readonly Pairs[] {
  if (tables.length === 0) return tables;
  const { rows, columns, shared } = loneIds(tables);
  const { twins, trims } = matchSpellings(rows, columns, Math.max(2, shared));
  file.findings.joinedLabels = twins.length;
  const names = new Map<string, string>();
  for (const label of twins.length > 0 ? rows : []) names.set(label, trimmed(label, trims?.row));
  for (const label of twins.length > 0 ? columns : []) names.set(label, trimmed(label, trims?.column));
  for (const { row, column, id } of twins) names.set(row, id).set(column, id);
  return tables.map((pairs) => {
    const ids = pairs.ids.map((id) => names.get(id) ?? id);
    const firstOf = new Map(ids.map((id, node) => [id, node] as const).reverse());
    // A label that a matrix has twice on one side stays twice.
    const heirOf = (node: number): number => {
      const isRepeat = pairs.axes !== undefined && pairs.ids.indexOf(pairs.ids[node]) < node;
      return isRepeat ? node : (firstOf.get(ids[node]) ?? node);
    };
    return reassign({ ...pairs, ids }, heirOf);
  });
}

/** A node with no twin is spelled like those with one, unless the trim would cut into a word: the D of `Dwellings`. */
function trimmed(label: string, trim: Trim = withoutPointZero): string {
  const short = trim(label);
  const at = label.indexOf(short);
  const cutsWord = [at, at + short.length].some((cut) => cut > 0 && /^\p{L}{2}$/u.test(label.slice(cut - 1, cut + 1)));
  return cutsWord || marginName(label) === "plain" ? label : short;
}
