import { nameSome } from "@regrain/core";
import { saysTotal, type TotalName, totalName } from "../labels/total-names.js";
import { asArgument } from "../table/cell-text.js";
import { AS_BOTH, AS_SOURCE, AS_TARGET, LEFT_OUT, type Line, type Pairs, reassign, sidesOf } from "../table/pairs.js";
import { counted, type TableFile } from "../table/table-file.js";
import { GAP, isTotal, LEAST_EVIDENCE, type Match } from "./match.js";
import { findNestedTotals } from "./nested-totals.js";
import { exceedsOthers, findRunningTotals, matchGrandTotals, type Side } from "./total-sums.js";

/** Members that may be picked from anywhere fit by chance more easily, so they must fit in more places. */
const NESTED_EVIDENCE = { exact: 6, rough: 12 };
/** The splits of a file are built alike. If this many have no totals, the others are spared the slowest search. */
const TRIAL_SPLITS = 5;
const EXACT = 1e-9;
const MOST_NAMED = 8;
const MOST_SPELLED_OUT = 20;

/** The nodes that look like totals: true where that is certain. */
type Verdicts = Map<number, boolean>;
type Names = ReadonlyMap<number, TotalName>;

/** Takes the rows and columns of totals out of a table of flows, and says so. What is in doubt goes to the user. */
export function settleTotals(file: TableFile, pairs: Pairs, scope: string, splitNumber: number): Pairs {
  if (file.options.keepTotals) return pairs;
  const { ids, idLines } = pairs;
  const names = totalNames(pairs);
  const mayNest = splitNumber < TRIAL_SPLITS || file.warnings.some(({ code }) => code.includes("total"));
  const verdicts = findTotals(file, pairs, names, mayNest);
  const [sure, doubtful] = [true, false].map((verdict) =>
    [...verdicts.keys()].filter((node) => verdicts.get(node) === verdict),
  );

  checkNames(
    file,
    pairs,
    [...names].filter(([node, name]) => name !== "possible" && !verdicts.get(node)),
    scope,
  );
  if (doubtful.length > 0) {
    const labels = doubtful.map((node) => ids[node]);
    const message = `the flows of ${nameSome(labels)} come close to the sum of others or exceed it, but were kept.`;
    file.warn(
      "possible-total",
      idLines[doubtful[0]],
      `${scope}${message} To leave totals out, give ${exclusion(file, labels)}.`,
    );
  }
  reportTotals(
    file,
    sure.map((node) => ids[node]),
    scope,
  );
  return sure.length > 0 ? reassign(pairs, (node) => (verdicts.get(node) ? LEFT_OUT : node)) : pairs;
}

/** The labels of the lines that are totals beyond doubt. */
export function sureTotals(file: TableFile, pairs: Pairs): string[] {
  const verdicts = findTotals(file, pairs, totalNames(pairs), true);
  return pairs.ids.filter((_, node) => verdicts.get(node));
}

function findTotals(file: TableFile, pairs: Pairs, names: Names, mayNest: boolean): Verdicts {
  const sides = sidesOf(pairs);
  const verdicts = plainTotals(pairs, sides, names, file.findings.skipped.badCells > 0);
  for (const [node, isSure] of mayNest ? nestedTotals(pairs, sides, names) : [])
    verdicts.set(node, isSure || verdicts.get(node) === true);
  return verdicts;
}

export function reportTotals(file: TableFile, labels: readonly string[], scope: string): void {
  if (labels.length === 0) return;
  const message = `left out ${counted(labels.length, "total")} whose cells are the sums of others: ${nameSome(labels)}.`;
  file.warn("totals-skipped", null, `${scope}${message} To keep such ids as nodes, give --keep-totals.`);
  file.findings.skipped.totals += labels.length;
}

/** The nodes that are named like totals, by their label or by a description. */
function totalNames({ ids, axes }: Pairs): Names {
  const names = new Map<number, TotalName>();
  for (let node = 0; node < ids.length; node++) {
    const name = totalName(ids[node]);
    if (name) names.set(node, name);
  }
  for (const { node, description } of axes ? [...axes.rows, ...axes.columns] : []) {
    if (saysTotal(description) && names.get(node) !== "exact") names.set(node, totalName(description));
  }
  return names;
}

/** The sums of all other lines and, in a matrix, of the block before or after. */
function plainTotals(pairs: Pairs, sides: Uint8Array, names: Names, hasGaps: boolean): Verdicts {
  const { source, target, axes } = pairs;
  const rows = totalsOfSide(pairs, { own: source, cross: target }, axes?.rows, names, hasGaps);
  const columns = totalsOfSide(pairs, { own: target, cross: source }, axes?.columns, names, hasGaps);
  // A real node may match by chance on one side. A total is a total on every side where it has flows.
  const isEverywhere = (node: number): boolean =>
    (rows.has(node) || !(sides[node] & AS_SOURCE && source.includes(node))) &&
    (columns.has(node) || !(sides[node] & AS_TARGET && target.includes(node)));
  const found = [...rows.keys(), ...columns.keys()].filter((node) => isEverywhere(node) || names.get(node) === "exact");
  // In a list, only a name makes it certain.
  return new Map(
    found.map((node) => [node, Boolean((rows.get(node) || columns.get(node)) && (axes || names.has(node)))]),
  );
}

function totalsOfSide(
  pairs: Pairs,
  side: Side,
  lines: readonly Line[] | undefined,
  names: Names,
  hasGaps: boolean,
): Verdicts {
  const agrees = (node: number, match: Match): boolean => isTotal(names.get(node), match);
  const near = ({ gap, evidence }: Match): boolean =>
    evidence >= LEAST_EVIDENCE && gap <= (hasGaps ? GAP.suppressed : GAP.named);
  // Each takes a pass over the table, and a list of firms may have many a "Total Fitness".
  const named = [...names.keys()].filter(
    (node) => names.get(node) === "exact" || (names.get(node) === "word" && names.size <= MOST_NAMED),
  );
  const totals: Verdicts = new Map();
  for (const [node, match] of matchGrandTotals(pairs, side, named)) {
    if (agrees(node, match) || near(match)) totals.set(node, agrees(node, match));
  }
  // The world is more than the sum of the partners that were chosen.
  for (const [node, name] of names.size <= MOST_NAMED ? names : []) {
    if (name === "possible" && !totals.has(node) && exceedsOthers(pairs, side, node)) totals.set(node, false);
  }
  if (!lines) return totals;
  const order = lines.map(({ node }) => node);
  // A total closes its block, or, as Statistics Netherlands has it, opens it.
  for (const way of [order, order.toReversed()]) {
    for (const node of findRunningTotals(pairs, side, way, agrees)) totals.set(node, true);
  }
  return totals;
}

function nestedTotals(pairs: Pairs, sides: Uint8Array, names: Names): Verdicts {
  const found = findNestedTotals(pairs, sides);
  const verdicts: Verdicts = new Map();
  for (const { node, members, gap, evidence } of found) {
    if (members < 2 || evidence < 2) continue;
    const isExact = gap <= GAP.unnamed && evidence >= NESTED_EVIDENCE.exact;
    const isNamed = names.has(node) && names.get(node) !== "possible";
    if (isNamed || (isExact && (sides[node] === AS_BOTH || names.has(node)))) verdicts.set(node, true);
    else if (isExact || evidence >= NESTED_EVIDENCE.rough) verdicts.set(node, false);
  }
  // Where totals nest, a sum that fits in few places is no chance either. A province of one municipality is its copy,
  // though, and no sum tells which of the two is the total.
  const isHierarchy = [...verdicts.values()].some(Boolean);
  for (const { node, members, gap } of isHierarchy ? found : []) {
    if (verdicts.get(node) || gap > (members > 1 ? GAP.unnamed : EXACT)) continue;
    verdicts.set(node, members > 1 && gap <= EXACT && sides[node] === AS_BOTH);
  }
  return verdicts;
}

/** A label that says "total" over cells that add up to something else. */
function checkNames(
  file: TableFile,
  { ids, idLines, axes, keptMargins }: Pairs,
  suspects: readonly [number, TotalName][],
  scope: string,
): void {
  if (suspects.length === 0) return;
  const labels = suspects.map(([node]) => ids[node]);
  const message =
    `${scope}the name says "total", but the cells are not the sums of others, for ${nameSome(labels)}. ` +
    `Leave totals out with ${exclusion(file, labels)}, or give --keep-totals if every id is a node.`;
  const line = idLines[suspects[0][0]];
  // A list of firms may well hold a "Total Energies", and a margin may be a "Total imports" whose parts are not shown.
  const isPlain = (node: number, name: TotalName): boolean =>
    name === "exact" || (axes !== undefined && /totaa?ls?(?!\p{L})/iu.test(ids[node]));
  if (suspects.some(([node, name]) => isPlain(node, name) && !keptMargins?.has(ids[node])))
    throw file.fault("ambiguous-total", line, message);
  file.warn("possible-total", line, message);
}

function exclusion(file: TableFile, labels: readonly string[]): string {
  const flags = [...new Set(labels)].map((label) => `${file.options.flag("exclude")} ${asArgument(label)}`);
  return flags.slice(0, MOST_SPELLED_OUT).join(" ") + (flags.length > MOST_SPELLED_OUT ? " and so on" : "");
}
