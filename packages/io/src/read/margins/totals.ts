import { nameSome } from "@regrain/core";
import { filterPairs, type Pairs } from "../gather/pair-collector.js";
import type { Axes } from "../gather/pair-job.js";
import { totalName } from "../labels/total-names.js";
import { quote } from "../table/cell-text.js";
import { counted, type TableFile } from "../table/table-file.js";
import { findRunningTotals, type Match, matchGrandTotals, type Side } from "./total-sums.js";

// Published cells are rounded one by one, so they seldom add up exactly. A label that says "total" earns more room,
// and with cells suppressed a total may be further off still.
const GAP = { unnamed: 0.01, named: 0.05, suppressed: 0.3 };
const LEAST_EVIDENCE = 3;

/** Takes the rows and columns of totals out of a table of flows, and says so. What is in doubt goes to the user. */
export function settleTotals(file: TableFile, pairs: Pairs, axes: Axes | undefined, scope: string): Pairs {
  if (file.options.keepTotals) return pairs;
  const { ids, source, target } = pairs;
  const hasHoles = file.findings.skipped.badCells > 0;
  const rows = findTotals(pairs, { own: source, cross: target }, axes?.rows, hasHoles);
  const columns = findTotals(pairs, { own: target, cross: source }, axes?.columns, hasHoles);
  // A real node may match by chance on one side. A total is a total on every side where it stands.
  const isTotal = (node: number): boolean =>
    ((rows.has(node) || !source.includes(node)) && (columns.has(node) || !target.includes(node))) ||
    totalName(ids[node]) === "exact";
  const found = [...new Set([...rows.keys(), ...columns.keys()])].filter(isTotal);
  // In a list, only a name makes it certain.
  const sure = new Set(found.filter((node) => (rows.get(node) || columns.get(node)) && (axes || totalName(ids[node]))));

  checkNames(file, pairs, sure, axes !== undefined, scope);
  for (const node of found.filter((each) => !sure.has(each))) {
    const message = `the flows of ${quote(ids[node])} come close to the sum of all others. It was kept as a node`;
    const cure = `if it is a total, leave it out with ${file.options.flag("exclude")}`;
    file.warn("possible-total", pairs.idLines[node], `${scope}${message}; ${cure}.`);
  }
  if (sure.size === 0) return pairs;
  const names = nameSome([...sure].map((node) => ids[node]));
  const message = `left out ${counted(sure.size, "total")} whose cells are the sums of others: ${names}.`;
  file.warn("totals-skipped", null, `${scope}${message} To keep such ids as nodes, give --keep-totals.`);
  file.findings.skipped.totals += sure.size;
  return withoutNodes(pairs, sure);
}

/** The nodes whose lines look like totals: true where the sums agree, false where they only come near. */
function findTotals(
  pairs: Pairs,
  side: Side,
  labels: readonly string[] | undefined,
  hasHoles: boolean,
): Map<number, boolean> {
  const agrees = (node: number, { gap, evidence }: Match): boolean => {
    if (!(gap <= GAP.named)) return false;
    const name = totalName(pairs.ids[node]);
    if (name === "exact" || name === "word") return true;
    return name ? evidence > 1 : gap <= GAP.unnamed && evidence >= LEAST_EVIDENCE;
  };
  const near = ({ gap, evidence }: Match): boolean =>
    evidence >= LEAST_EVIDENCE && gap <= (hasHoles ? GAP.suppressed : GAP.named);
  const totals = new Map<number, boolean>();
  for (const [node, match] of matchGrandTotals(pairs, side)) {
    if (agrees(node, match) || near(match)) totals.set(node, agrees(node, match));
  }
  if (!labels) return totals;
  const numberOf = new Map(pairs.ids.map((id, node) => [id, node]));
  const order = labels.flatMap((label) => numberOf.get(label) ?? []);
  // A total closes its block, or, as Statistics Netherlands has it, opens it.
  for (const way of [order, order.toReversed()]) {
    for (const node of findRunningTotals(pairs, side, way, agrees)) totals.set(node, true);
  }
  return totals;
}

/** A label that says "total" over cells that add up to something else. */
function checkNames(file: TableFile, pairs: Pairs, sure: ReadonlySet<number>, isMatrix: boolean, scope: string): void {
  const { ids, idLines } = pairs;
  const suspects: number[] = [];
  for (let node = 0; node < ids.length; node++) {
    if (/total|totaal/i.test(ids[node]) && totalName(ids[node]) && !sure.has(node)) suspects.push(node);
  }
  if (suspects.length === 0) return;
  const message =
    `${scope}the name says "total", but the cells are not the sums of others, for ` +
    `${nameSome(suspects.map((node) => ids[node]))}. Leave a total out with ${file.options.flag("exclude")}, or give ` +
    "--keep-totals if every id is a node.";
  const line = idLines[suspects[0]];
  // A list of firms may well hold a "Total Energies".
  if (isMatrix || suspects.some((node) => totalName(ids[node]) === "exact")) {
    throw file.fault("ambiguous-total", line, message);
  }
  file.warn("possible-total", line, message);
}

function withoutNodes(pairs: Pairs, nodes: ReadonlySet<number>): Pairs {
  const kept = filterPairs(pairs, (at) => !nodes.has(pairs.source[at]) && !nodes.has(pairs.target[at]));
  let count = 0;
  const numberOf = pairs.ids.map((_, node) => (nodes.has(node) ? -1 : count++));
  for (let at = 0; at < kept.weight.length; at++) {
    kept.source[at] = numberOf[kept.source[at]];
    kept.target[at] = numberOf[kept.target[at]];
  }
  const stays = (_: unknown, node: number): boolean => !nodes.has(node);
  return { ...kept, ids: pairs.ids.filter(stays), idLines: pairs.idLines.filter(stays) };
}
