import type { NodeTable } from "@regrain/core";
import { besideTotalWord, totalName } from "../labels/total-names.js";
import { STRENGTHS } from "../locate/node-columns.js";

/** A row named like a total: plainly (`Total`, `Total north`), by a word (`Total Energies`), or weakly (`SOM`, `north`). */
export interface Suspect {
  readonly row: number;
  readonly naming: "plain" | "word" | "weak";
}

// Published strengths are rounded one by one. The plainer the name, the more room its sum gets.
const GAP = { plain: 0.05, word: 0.01, weak: 1e-6 };
/** How many other suspects a run of rows may pass, which keeps the search linear. */
const LONGEST_WALK = 200;

/** The strengths of some rows added up, then the number of those rows. */
type Sum = number[];

/**
 * The suspects whose strengths are the sum of the table, of their group, or of the rows just above or below. Under a
 * weak name that may be chance, or the hub of a star, and the row is only `likely` a total.
 */
export function findNodeTotals(
  table: NodeTable,
  suspects: readonly Suspect[],
): { totals: Set<number>; likely: number[] } {
  const strengths = STRENGTHS.flatMap((role) => table[role] ?? []);
  const totals = new Set<number>();
  const likely: number[] = [];
  if (strengths.length === 0 || suspects.length === 0) return { totals, likely };
  const zero = (): Sum => new Array(strengths.length + 1).fill(0);
  const add = (sum: Sum | undefined, row: number): void => {
    if (!sum) return;
    for (let at = 0; at < strengths.length; at++) sum[at] += strengths[at][row];
    sum[strengths.length]++;
  };

  // Any column of text may hold the groups. A suspect has its group in that column, or in its own id.
  const keysOf = (texts: readonly string[], row: number): string[] =>
    [texts[row], besideTotalWord(table.ids[row]) ?? ""].filter((key) => key !== "");
  const groupings = [...new Set(Object.values(table.columns))].map((texts) => ({
    texts,
    sums: new Map(suspects.flatMap(({ row }) => keysOf(texts, row).map((key) => [key, zero()]))),
  }));
  const whole = zero();
  const enrol = (row: number): void => {
    add(whole, row);
    for (const { texts, sums } of groupings) add(sums.get(texts[row]), row);
  };
  // The rows between the suspects: stretch i lies just above suspect i.
  const stretches = [...suspects.map(zero), zero()];
  for (let row = 0, next = 0; row < table.ids.length; row++) {
    if (row === suspects[next]?.row) next++;
    else {
      enrol(row);
      add(stretches[next], row);
    }
  }

  const nodes = new Set<number>();
  /** The sums from a suspect up to each other total, or to the table's edge. */
  function* runs(from: number, step: 1 | -1): Generator<Sum> {
    let sum = zero();
    for (let at = from + step; Math.abs(at - from) <= LONGEST_WALK; at += step) {
      const stretch = stretches[step < 0 ? at + 1 : at];
      sum = sum.map((value, place) => value + stretch[place]);
      if (nodes.has(at)) add(sum, suspects[at].row);
      else yield sum;
      if (!suspects[at]) return;
    }
  }

  // No member is larger than its total. So from small to large, each "Total Energies" is a node before it is needed.
  const size = (at: number): number => strengths.reduce((sum, values) => sum + values[suspects[at].row], 0);
  const isPlain = (at: number): number => Number(suspects[at].naming === "plain");
  const order = [...suspects.keys()].sort((a, b) => size(a) - size(b) || isPlain(a) - isPlain(b));
  // All ids may be like T001. Then the sum of the table is only complete at the largest.
  const largestWeak = order.findLast((at) => suspects[at].naming === "weak");
  for (const at of order) {
    const { row, naming } = suspects[at];
    // One equal row is a tie, unless the name leaves no doubt.
    const fits = (sum: Sum | undefined, gap = GAP[naming]): boolean =>
      sum !== undefined &&
      sum[strengths.length] >= (naming === "plain" ? 1 : 2) &&
      (naming === "plain" || size(at) > 0) &&
      strengths.every((values, place) => Math.abs(sum[place] - values[row]) <= gap * values[row]);
    const fitsWhole = naming === "weak" ? at === largestWeak && fits(whole) : fits(whole, GAP.plain);
    const isSum =
      fitsWhole ||
      groupings.some(({ texts, sums }) => keysOf(texts, row).some((key) => fits(sums.get(key)))) ||
      (naming !== "weak" && [...runs(at, -1), ...runs(at, 1)].some((sum) => fits(sum)));
    if (isSum && (naming !== "weak" || (fitsWhole && totalName(table.ids[row])))) totals.add(row);
    else {
      if (isSum) likely.push(row);
      nodes.add(at);
      enrol(row);
    }
  }
  return { totals, likely };
}
