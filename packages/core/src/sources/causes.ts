import { formatNumber, nameSome } from "../text.js";
import { differ, disagreement, type GroupTotal, unitOf } from "./gaps.js";

const GAPS_NAMED = 3;
/** Sources that are further apart than this factor are taken to be in different units. */
export const OTHER_UNIT = 1.5;
/** A reading of the table is evident if it leaves this little of the disagreement. */
const EVIDENT = 0.25;

/** Says how the table and the nodes disagree, and why where that is evident. Undefined if they agree. */
export function describeGaps(
  totals: readonly GroupTotal[],
  names: readonly string[],
  directed: boolean,
  turnedTotals: () => readonly GroupTotal[],
): string | undefined {
  const gapsAt = (unit: number): GroupTotal[] =>
    totals
      .filter(({ table, nodes }) => differ(table, unit * nodes))
      .sort((a, b) => Math.abs(b.table - unit * b.nodes) - Math.abs(a.table - unit * a.nodes));
  if (gapsAt(1).length === 0) return undefined;

  const mayBeTurned = totals.length > names.length && disagreement(totals) > 1e-3;
  const turned = mayBeTurned ? turnedTotals() : totals;
  const isTurned = disagreement(turned) < EVIDENT * disagreement(totals);
  const unit = unitOf(isTurned ? turned : totals);
  const inOtherUnit = isOtherUnit(unit) || gapsAt(unit).length === 0;
  const gaps = gapsAt(inOtherUnit ? unit : 1);
  return [
    inOtherUnit && describeUnit(unit),
    gaps.length > 0 && listGaps(gaps, names, directed, inOtherUnit ? unit : undefined),
    isTurned
      ? TURNED
      : gaps.length > 0 && !inOtherUnit && `Check the units and the groups${directed ? "" : UNDIRECTED}.`,
    !directed && inOtherUnit && `Mind the convention too${UNDIRECTED}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

const TURNED =
  "The table fits if it is turned round: its sources seem to be the targets. Read a matrix with --matrix-rows " +
  "targets, and a list with --source-column and --target-column swapped.";
const UNDIRECTED = "; undirected, a→b and b→a add up, and a flow inside a group counts twice in its total";

export function isOtherUnit(ratio: number): boolean {
  return ratio > OTHER_UNIT || ratio < 1 / OTHER_UNIT;
}

export function describeFactor(ratio: number): string {
  const factor = formatNumber(Number(Math.max(ratio, 1 / ratio).toPrecision(4)));
  return `a factor of ${factor} ${ratio < 1 ? "below" : "above"}`;
}

function describeUnit(unit: number): string {
  return `The coarse table's totals are ${describeFactor(unit)} the summed node strengths, as if in another unit.`;
}

function listGaps(gaps: readonly GroupTotal[], names: readonly string[], directed: boolean, unit?: number): string {
  const largest = gaps.slice(0, GAPS_NAMED).map(({ group, side, table, nodes }) => {
    const label = `${nameSome([names[group]])}${directed ? ` (${side})` : ""}`;
    return `${label} has ${formatNumber(table)} in the table and ${formatNumber(nodes * (unit ?? 1))} from its nodes`;
  });
  const count = new Set(gaps.map(({ group }) => group)).size;
  const opening = unit
    ? "Beyond that, they disagree"
    : "The coarse table's totals disagree with the summed node strengths";
  return `${opening} for ${count} of ${names.length} groups. The largest gaps${unit ? ", in the table's unit" : ""}: ${largest.join("; ")}.`;
}
