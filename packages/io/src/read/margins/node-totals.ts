import { type NodeTable, nameSome } from "@regrain/core";
import { besideTotalWord, mayNameTotal, totalName } from "../labels/total-names.js";
import { COORDINATES, STRENGTHS } from "../locate/node-columns.js";
import { quote } from "../table/cell-text.js";
import { counted, type TableFile } from "../table/table-file.js";
import { findNodeTotals, type Suspect } from "./node-total-sums.js";

const EXACT_GAP = 1e-6;

type LineOf = (id: string) => number | null;

/** Takes the rows of totals and subtotals out of a node table, and points out those that only may be such. */
export function settleNodeTotals(
  file: TableFile,
  table: NodeTable,
  groups: ReadonlySet<string>,
  lineOf: LineOf,
): NodeTable {
  if (file.options.keepTotals) return table;
  const { ids } = table;
  const suspects = findSuspects(table, groups);
  const { totals, likely } = findNodeTotals(table, suspects);
  const named = suspects.filter(({ row, naming }) => naming !== "weak" && !totals.has(row)).map(({ row }) => ids[row]);
  const hasStrengths = STRENGTHS.some((role) => table[role]);
  const cure = `Leave a total out with ${file.options.flag("exclude")}, or give --keep-totals if every id is a node.`;

  const exact = named.find((id) => totalName(id) === "exact");
  if (exact !== undefined && hasStrengths) {
    const message = `${quote(exact)} is named like a total, but its strength is not the sum of others.`;
    throw file.fault("ambiguous-total", lineOf(exact), `${message} ${cure}`);
  }
  if (named.length > 0) {
    const message = `kept ${counted(named.length, "node")} named like a total, as no sum confirms it: ${nameSome(named)}.`;
    file.warn("possible-total", lineOf(named[0]), `${message} ${cure}`);
  }
  if (likely.length > 0) {
    const names = nameSome(likely.map((row) => ids[row]));
    const message = `kept ${counted(likely.length, "node")} whose strength is the sum of the rest of its group: ${names}.`;
    file.warn("possible-total", lineOf(ids[likely[0]]), `${message} ${cure}`);
  }
  if (totals.size === 0) {
    if (named.length + likely.length === 0) reportLastRow(file, table, lineOf);
    return table;
  }
  const left = ids.filter((_, row) => totals.has(row));
  const message = `left out ${counted(left.length, "total")} whose strength is the sum of others: ${nameSome(left)}.`;
  file.warn("totals-skipped", lineOf(left[0]), `${message} To keep such ids as nodes, give --keep-totals.`);
  file.findings.skipped.totals += left.length;
  return withoutRows(table, totals);
}

function findSuspects({ ids, columns }: NodeTable, groups: ReadonlySet<string>): Suspect[] {
  const suspects: Suspect[] = [];
  const totalGroups = new Set([...(columns.group === ids ? ids : groups)].filter(mayNameTotal));
  // Looking an id up in a set would hash it, and most ids have a length that no group has.
  const groupLengths = new Set([...groups].map(({ length }) => length));
  for (let row = 0; row < ids.length; row++) {
    const group = columns.group?.[row] ?? "";
    const isHinted =
      mayNameTotal(ids[row]) ||
      (columns.name && mayNameTotal(columns.name[row])) ||
      (totalGroups.size > 0 && totalGroups.has(group));
    if (!isHinted && !(groupLengths.has(ids[row].length) && groups.has(ids[row]))) continue;
    const labels = [ids[row], columns.name?.[row] ?? ""];
    const names = labels.map(totalName);
    const namesGroup = (label: string): boolean => {
      const rest = besideTotalWord(label);
      return rest !== undefined && groups.has(rest);
    };
    if (names.includes("exact") || labels.some(namesGroup)) suspects.push({ row, naming: "plain" });
    else if (names.includes("word") || totalName(group) === "exact") suspects.push({ row, naming: "word" });
    else if (names[0] === "possible" || groups.has(ids[row])) suspects.push({ row, naming: "weak" });
  }
  return suspects;
}

/** The hub of a star is the sum of all others too, so an unnamed row is only pointed out. */
function reportLastRow(file: TableFile, table: NodeTable, lineOf: LineOf): void {
  const last = table.ids.length - 1;
  const strengths = STRENGTHS.flatMap((role) => table[role] ?? []);
  const isHalf = (values: Float64Array): boolean =>
    Math.abs(values.reduce((sum, value) => sum + value, 0) - 2 * values[last]) <= EXACT_GAP * values[last];
  if (last < 3 || !(strengths[0]?.[last] > 0) || !strengths.every(isHalf)) return;
  const message = `the strength of ${quote(table.ids[last])} is the sum of all others. It was kept as a node`;
  const cure = `if it is a total, leave it out with ${file.options.flag("exclude")}`;
  file.warn("possible-total", lineOf(table.ids[last]), `${message}; ${cure}.`);
}

function withoutRows(table: NodeTable, rows: ReadonlySet<number>): NodeTable {
  const stays = (_: unknown, row: number): boolean => !rows.has(row);
  const numbers = [...STRENGTHS, ...COORDINATES].flatMap((role) =>
    table[role] ? [[role, table[role].filter(stays)]] : [],
  );
  return {
    ids: table.ids.filter(stays),
    columns: Object.fromEntries(Object.entries(table.columns).map(([key, texts]) => [key, texts.filter(stays)])),
    ...Object.fromEntries(numbers),
  };
}
