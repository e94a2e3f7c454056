import { nameSome } from "@regrain/core";
import { marginName } from "../labels/margin-names.js";
import { saysTotal } from "../labels/total-names.js";
import {
  AS_BOTH,
  AS_SOURCE,
  AS_TARGET,
  type Axes,
  copyOf,
  LEFT_OUT,
  type Line,
  type Pairs,
  reassign,
  sidesOf,
} from "../table/pairs.js";
import { counted, type TableFile } from "../table/table-file.js";
import { findMarginSums } from "./margin-sums.js";
import { type Margins, marginsOfMatrix } from "./matrix-margins.js";
import { reportTotals, sureTotals } from "./totals.js";

/** A list of firms may well have a buyer called Government, so it takes several such names to tell. */
const FEWEST_NAMES = 3;
/** An input-output table has few nodes, and a longer list is not searched for such names. */
const MOST_NODES = 50_000;

/** Cuts a whole input-output table down to its intermediate block, or to all but its totals, and says what was left out. */
export function keepBlock(file: TableFile, pairs: Pairs, scope: string): Pairs {
  if (file.options.keepTotals) return pairs;
  const margins = pairs.axes ? marginsOfMatrix(pairs, pairs.axes) : marginsOfList(pairs);
  if (!margins) return pairs;
  if (file.options.keepMargins) return keepMargins(file, pairs, margins, scope);
  report(file, pairs, margins, scope);
  return without(pairs, margins);
}

/** The totals are judged as they are when the margins go, since sums over the whole table seldom agree. */
function keepMargins(file: TableFile, pairs: Pairs, margins: Margins, scope: string): Pairs {
  const { ids } = pairs;
  const labels = new Set(sureTotals(file, without(copyOf(pairs), margins)));
  const inner = new Set([...ids.keys()].filter((node) => labels.has(ids[node])));
  const sums = findMarginSums(pairs, margins, inner);
  reportTotals(file, [...new Set([...labels, ...[...sums].map(({ node }) => ids[node])])], scope);
  const [rows, columns] = [margins.rows, margins.columns].map((lines) => lines.filter((line) => sums.has(line)));
  const kept = [...margins.rows, ...margins.columns].filter((line) => !sums.has(line));
  return { ...without(pairs, { rows, columns }, inner), keptMargins: new Set(kept.map(({ node }) => ids[node])) };
}

function without(pairs: Pairs, { rows, columns }: Axes, onBothSides: Iterable<number> = []): Pairs {
  const [rowOf, columnOf] = [rows, columns].map((lines) => {
    const nodes = new Set([...onBothSides, ...lines.map(({ node }) => node)]);
    return (node: number): number => (nodes.has(node) ? LEFT_OUT : node);
  });
  return reassign(pairs, rowOf, columnOf);
}

/** A list has no order to go by. Its margins are the nodes that stand on one side only and are named as such. */
function marginsOfList(pairs: Pairs): Margins | undefined {
  const { ids, idLines } = pairs;
  if (ids.length > MOST_NODES) return undefined;
  const sides = sidesOf(pairs);
  const names = ids.map((id, node) => (sides[node] === AS_BOTH ? undefined : marginName(id)));
  const plain = new Set(sides.filter((_, node) => names[node] === "plain"));
  const count = names.filter((name) => name === "plain").length;
  const isWhole = count >= FEWEST_NAMES || (plain.size > 1 && ids.some(saysTotal));
  if (!isWhole || sides.filter((side) => side === AS_BOTH).length < 2) return undefined;
  const on = (side: number): Line[] =>
    ids.flatMap((id, node) =>
      sides[node] === side && (names[node] || saysTotal(id)) ? [{ node, description: "", line: idLines[node] }] : [],
    );
  return { rows: on(AS_SOURCE), columns: on(AS_TARGET), totals: new Set() };
}

function report(file: TableFile, { ids, axes, flaws }: Pairs, { rows, columns, totals }: Margins, scope: string): void {
  reportTotals(file, [...new Set([...totals].map(({ node }) => ids[node]))], scope);
  const [down, across] = [rows, columns].map((lines) =>
    lines.filter((line) => !totals.has(line)).map(({ node, description }) => `${ids[node]} ${description}`.trim()),
  );
  const known = file.findings.margins;
  file.findings.margins = {
    rows: [...new Set([...(known?.rows ?? []), ...down])],
    columns: [...new Set([...(known?.columns ?? []), ...across])],
  };
  const parts = [down, across].flatMap((names, side) => {
    const noun = (axes ? ["row", "column"] : ["source", "target"])[side];
    return names.length > 0 ? [`${counted(names.length, noun)} (${nameSome(names)})`] : [];
  });
  const message = `took this for a whole input-output table, and kept its intermediate block. Left out: ${parts.join(" and ")}.`;
  const has = (lines: readonly Line[], ends: Int32Array): boolean =>
    lines.some((line) => !totals.has(line) && ends.includes(line.node));
  // Changes in inventories and net taxes are often negative.
  const isFlawed = !file.options.dropBadCells && (has(rows, flaws.source) || has(columns, flaws.target));
  const flags = `--keep-margins${isFlawed ? ", and --drop-bad-cells for their negative or missing values" : ""}`;
  file.warn("margins-skipped", null, `${scope}${message} To keep such margins as nodes, give ${flags}.`);
}
