import { nameSome } from "@regrain/core";
import { marginName } from "../labels/margin-names.js";
import { saysTotal } from "../labels/total-names.js";
import { AS_BOTH, AS_SOURCE, AS_TARGET, LEFT_OUT, type Line, type Pairs, reassign, sidesOf } from "../table/pairs.js";
import { counted, type TableFile } from "../table/table-file.js";
import { type Margins, marginsOfMatrix } from "./matrix-margins.js";
import { reportTotals } from "./totals.js";

/** A list of firms may well have a buyer called Government, so it takes several such names to tell. */
const FEWEST_NAMES = 3;
/** An input-output table has few nodes, and a longer list is not searched for such names. */
const MOST_NODES = 50_000;

/** Cuts a whole input-output table down to its intermediate block, and says what was left out. */
export function keepBlock(file: TableFile, pairs: Pairs, scope: string): Pairs {
  if (file.options.keepMargins || file.options.keepTotals) return pairs;
  const margins = pairs.axes ? marginsOfMatrix(pairs, pairs.axes) : marginsOfList(pairs);
  if (!margins) return pairs;
  report(file, pairs, margins, scope);
  const [rowOf, columnOf] = [margins.rows, margins.columns].map((lines) => {
    const nodes = new Set(lines.map(({ node }) => node));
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

function report(file: TableFile, { ids, axes }: Pairs, { rows, columns, totals }: Margins, scope: string): void {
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
  file.warn("margins-skipped", null, `${scope}${message} To keep such margins as nodes, give --keep-margins.`);
}
