import { marginName, namesSum } from "../labels/margin-names.js";
import { saysTotal } from "../labels/total-names.js";
import { AS_BOTH, AS_SOURCE, AS_TARGET, type Line, type Pairs, sidesOf } from "../table/pairs.js";
import { isInputOutput, type Margins, marginsOfMatrix } from "./matrix-margins.js";

/** A list of firms may well have a buyer called Government, so it takes several such names to tell. */
const FEWEST_NAMES = 3;
/** An input-output table has few nodes, and a longer list is not searched for such names. */
const MOST_NODES = 50_000;

/**
 * A list's margins are the nodes that stand on one side only and are named as such. Most lists are stacked matrices, so
 * the order in which the nodes first appear gives away those with other names.
 */
export function marginsOfList(pairs: Pairs): Margins | undefined {
  const { ids, idLines, source, target } = pairs;
  if (ids.length > MOST_NODES) return undefined;
  const sides = sidesOf(pairs);
  const names = ids.map((id, node) => (sides[node] === AS_BOTH ? undefined : marginName(id)));
  const plain = new Set(sides.filter((_, node) => names[node] === "plain"));
  const count = names.filter((name) => name === "plain").length;
  const isNamedWhole = count >= FEWEST_NAMES || (plain.size > 1 && ids.some(saysTotal));
  if (!isNamedWhole || !anyReachesSectors(pairs, sides, (node) => names[node] !== undefined)) return undefined;
  if (!isInputOutput(pairs)) return undefined;

  const [rows, columns] = [source, target].map((ends) =>
    Array.from(new Set(ends), (node): Line => ({ node, description: "", line: idLines[node] })),
  );
  const byOrder = marginsOfMatrix(pairs, { rows, columns });
  const marginsAmong = (lines: readonly Line[], side: number, ordered: readonly Line[] = []): Line[] =>
    lines.filter((line) => {
      const [id, isLone] = [ids[line.node], sides[line.node] === side];
      return namesSum(id) || ordered.includes(line) || (isLone && (names[line.node] || saysTotal(id)));
    });
  return {
    rows: marginsAmong(rows, AS_SOURCE, byOrder?.rows),
    columns: marginsAmong(columns, AS_TARGET, byOrder?.columns),
    totals: new Set(),
  };
}

/** Some true margin deals with half of the sectors or more, which a firm called "Wages Bakery" does not. */
function anyReachesSectors({ source, target }: Pairs, sides: Uint8Array, isNamed: (node: number) => boolean): boolean {
  const sectors = sides.filter((side) => side === AS_BOTH).length;
  const reached = new Map<number, Set<number>>();
  for (let at = 0; at < source.length; at++) {
    const [margin, sector] = isNamed(source[at]) ? [source[at], target[at]] : [target[at], source[at]];
    if (isNamed(margin) && sides[sector] === AS_BOTH)
      reached.set(margin, (reached.get(margin) ?? new Set<number>()).add(sector));
  }
  return sectors >= 2 && [...reached.values()].some(({ size }) => 2 * size >= sectors);
}
