import { nameSome } from "@regrain/core";
import { type Axes, copyOf, LEFT_OUT, type Line, type Pairs, reassign } from "../table/pairs.js";
import { counted, type TableFile } from "../table/table-file.js";
import { marginsOfList } from "./list-margins.js";
import { findMarginSums } from "./margin-sums.js";
import { type Margins, marginsOfMatrix } from "./matrix-margins.js";
import { reportTotals, sureTotals } from "./totals.js";

/** Cuts a whole input-output table down to its intermediate block, or to all but its totals, and says what was left out. */
export function keepBlock(file: TableFile, pairs: Pairs, scope: string): Pairs {
  if (file.options.keepTotals) return pairs;
  const margins = pairs.axes ? marginsOfMatrix(pairs, pairs.axes) : marginsOfList(pairs);
  if (!margins) return pairs;
  const isAskedFor = ({ node }: Line): boolean => file.options.select?.includes(pairs.ids[node]) ?? false;
  if (file.options.keepMargins || [...margins.rows, ...margins.columns].some(isAskedFor))
    return keepMargins(file, pairs, margins, scope);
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
