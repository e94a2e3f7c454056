import { areSerial } from "../amounts/parse-number.js";
import { isMarginCode, marginName, namesBuyer } from "../labels/margin-names.js";
import { saysTotal, totalName } from "../labels/total-names.js";
import { AS_BOTH, type Axes, type Line, type Pairs, sidesOf } from "../table/pairs.js";
import { findClashes } from "./descriptions.js";
import { GAP, isTotal, type Match } from "./match.js";
import { findRunningTotals } from "./total-sums.js";

/** The lines around an intermediate block, and those among them that are sums of others. */
export interface Margins {
  readonly rows: readonly Line[];
  readonly columns: readonly Line[];
  readonly totals: ReadonlySet<Line>;
}

/** What is known of a row or a column. */
interface Clues {
  readonly line: Line;
  /** The other side has no line for the same thing. */
  readonly isLone: boolean;
  readonly isNamedMargin: boolean;
  readonly isNamedTotal: boolean;
  readonly isSum: boolean;
  /** It continues the block on both sides, which outranks a margin's name. */
  readonly isInLine: boolean;
}

const isSector = (clues: Clues): boolean =>
  !clues.isLone && (clues.isInLine || !clues.isNamedMargin) && !isAnyTotal(clues);
const isAnyTotal = ({ isNamedTotal, isSum }: Clues): boolean => isNamedTotal || isSum;
const isMargin = ({ isLone, isNamedMargin }: Clues): boolean => isLone && isNamedMargin;

/**
 * Sectors stand on both sides. After the last of them, the margins start at the first total or the first line that is
 * named like one. A table counts as whole if lines follow such a total, if two have such names, or if it balances.
 */
export function marginsOfMatrix(pairs: Pairs, axes: Axes): Margins | undefined {
  const clashes = new Set(findClashes(pairs.ids, axes).map(({ node }) => node));
  const named = lineUp(pairs, readNames(pairs, axes, clashes));
  if (named.flat().every(isSector) || named[0].filter(isSector).length < 2) return undefined;
  const sides = lineUp(pairs, withSums(pairs, named));
  const tails = sides.map((side) => side.slice(side.findLastIndex(isSector) + 1));
  const mayBeWhole = isInputOutput(pairs);
  const balances = mayBeWhole && isBalancedBy(pairs, sides, tails);
  const respelled = balances ? countRespelled(pairs, sides, tails) : 0;
  const cuts = tails.map((tail) => {
    const start = balances ? respelled : tail.findIndex((clues) => isAnyTotal(clues) || isMargin(clues));
    return start < 0 ? [] : tail.slice(start);
  });
  const isEnd = ({ isSum, isNamedTotal }: Clues): boolean => isSum || (isNamedTotal && mayBeWhole);
  const followsTotal = cuts.some((cut) => cut.length > 0 && isEnd(cut[0]) && !cut.every(isAnyTotal));
  const margins = sides.flat().filter(isMargin);
  const isNamedWhole = margins.length > 1 && mayBeWhole;
  if (!balances && !followsTotal && !isNamedWhole && !margins.some(({ line }) => clashes.has(line.node)))
    return undefined;
  // Between the regions of a multi-regional table, each may have its own final demand.
  const [rows, columns] = sides.map((side, at) => side.filter((clues) => cuts[at].includes(clues) || isMargin(clues)));
  const linesOf = (some: readonly Clues[]): Line[] => some.map(({ line }) => line);
  const totals = new Set(linesOf([...rows, ...columns].filter(({ isSum }) => isSum)));
  return { rows: linesOf(rows), columns: linesOf(columns), totals };
}

function readNames(pairs: Pairs, { rows, columns }: Axes, clashes: ReadonlySet<number>): Clues[][] {
  const stands = sidesOf(pairs);
  return [rows, columns].map((lines) =>
    lines.map((line) => {
      const texts = [pairs.ids[line.node], line.description];
      return {
        line,
        isLone: stands[line.node] !== AS_BOTH || clashes.has(line.node),
        isNamedMargin: texts.some((text) => marginName(text) === "plain"),
        isNamedTotal: texts.some(saysTotal),
        isSum: false,
        isInLine: false,
      };
    }),
  );
}

/** Marks the labels that both sides have among or right after the sectors, before any total or margin. */
function lineUp({ ids }: Pairs, sides: readonly Clues[][]): Clues[][] {
  const [rows, columns] = sides.map((side) => {
    const run = new Map<number, Clues>();
    let isOpen = true;
    for (const clues of side) {
      if (isAnyTotal(clues) || isMargin(clues)) isOpen = false;
      else if (!clues.isLone && !clues.isNamedMargin) isOpen = true;
      if (isOpen && !clues.isLone) run.set(clues.line.node, clues);
    }
    return run;
  });
  const isNumbered = areSerial(
    sides[0].map(({ line }) => ids[line.node]),
    3,
  );
  const isInLine = (node: number): boolean => {
    const [row, column] = [rows.get(node), columns.get(node)];
    if (!row || !column) return false;
    // Numbers run on into the margins of both sides, so a shared number alone proves nothing.
    return !isNumbered || row.isNamedMargin === column.isNamedMargin || namesBuyer(row.line.description);
  };
  return sides.map((side) => side.map((clues) => ({ ...clues, isInLine: isInLine(clues.line.node) })));
}

/**
 * A table balances just as well if its last sectors pass for margins, as they do when their rows and columns are worded
 * differently. Such a row and column meet in a filled cell, have equal sums, and are followed by the true margins.
 */
function countRespelled(
  { source, target, weight }: Pairs,
  sides: readonly Clues[][],
  tails: readonly Clues[][],
): number {
  const [rows, columns] = sides.map(
    (side) => new Set(side.filter((clues) => !isAnyTotal(clues)).map(({ line }) => line.node)),
  );
  const most = Math.min(...tails.map((tail) => tail.findLastIndex((clues) => !isAnyTotal(clues))));
  let count = 0;
  for (; count < most; count++) {
    const [row, column] = tails.map((tail) => tail[count]);
    if ([row, column].some((clues) => isAnyTotal(clues) || clues.isNamedMargin)) break;
    let [sales, costs, own] = [0, 0, 0];
    for (let at = 0; at < weight.length; at++) {
      const value = (rows.has(source[at]) && columns.has(target[at]) && weight[at]) || 0;
      if (source[at] === row.line.node) sales += value;
      if (target[at] === column.line.node) costs += value;
      if (source[at] === row.line.node && target[at] === column.line.node) own += value;
    }
    if (own === 0 || Math.abs(sales - costs) > GAP.unnamed * sales) break;
  }
  return count;
}

/** Compares the lines where they cross the sectors, as the corner where margins meet is often left empty. */
function withSums(pairs: Pairs, sides: readonly Clues[][]): Clues[][] {
  const sums = sides.map((side, at) => {
    const [own, cross] = at === 0 ? [pairs.source, pairs.target] : [pairs.target, pairs.source];
    const sectors = new Set(sides[1 - at].filter(isSector).map(({ line }) => line.node));
    const weight = pairs.weight.map((value, cell) => (sectors.has(cross[cell]) ? value : 0));
    const names = new Map(
      side.map(({ line, isNamedTotal }) => [line.node, isNamedTotal ? "word" : totalName(pairs.ids[line.node])]),
    );
    const accept = (node: number, match: Match): boolean => isTotal(names.get(node), match);
    return new Set(findRunningTotals({ ...pairs, weight }, { own, cross }, [...names.keys()], accept));
  });
  return sides.map((side, at) =>
    side.map((clues) => {
      const { node } = clues.line;
      return { ...clues, isSum: sums[at].has(node) && (clues.isLone || sums[1 - at].has(node)) };
    }),
  );
}

/** Banks lend to households too, and the hubs of a transport network balance. But only sectors supply themselves. */
export function isInputOutput({ ids, source, target, weight }: Pairs): boolean {
  return source.some((node, at) => node === target[at] && weight[at] !== 0) || ids.some(isMarginCode);
}

/** Whether each sector's sales equal its costs with the lines in `tails`, and not without them. */
function isBalancedBy(
  { ids, source, target, weight }: Pairs,
  sides: readonly Clues[][],
  tails: readonly Clues[][],
): boolean {
  const nodesOf = (some: readonly Clues[]): Set<number> =>
    new Set(some.filter((clues) => !isAnyTotal(clues)).map(({ line }) => line.node));
  const sectors = nodesOf(sides[0].filter(isSector));
  const [inputs, uses] = tails.map(nodesOf);
  if (inputs.size === 0 || uses.size === 0 || sectors.size < 3) return false;
  const [inner, outer, size] = [0, 0, 0].map(() => new Float64Array(ids.length));
  for (let at = 0; at < weight.length; at++) {
    const [from, to, value] = [source[at], target[at], weight[at] || 0];
    if (sectors.has(from) && sectors.has(to)) {
      inner[from] += value;
      inner[to] -= value;
    } else if (sectors.has(from) && uses.has(to)) outer[from] += value;
    else if (sectors.has(to) && inputs.has(from)) outer[to] -= value;
    else continue;
    size[from] += Math.abs(value);
  }
  const isEven = (gapOf: (node: number) => number): boolean =>
    [...sectors].every((node) => Math.abs(gapOf(node)) <= GAP.unnamed * size[node]);
  return isEven((node) => inner[node] + outer[node]) && !isEven((node) => inner[node]);
}
