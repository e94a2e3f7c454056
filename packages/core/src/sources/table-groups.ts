import { type Partition, partitionByLabel } from "../data/partition.js";
import type { EdgeTable } from "../data/tables.js";
import { RegrainError } from "../result.js";
import { nameSome } from "../text.js";

const RANGE = /^([A-Z]?)(\d*)\s*[-‐-—_]\s*([A-Z]?)(\d*)$/;

/** The group that a label of the coarse table means, or -1. */
export function groupFinder(partition: Partition): (label: string) => number {
  const groupOfName = new Map(partition.names.map((name, group) => [name, group]));
  return (label) => groupOfName.get(label) ?? groupOfName.get(partition.respell?.(label) ?? label) ?? -1;
}

/** Joins the groups that the table lists as one range of letters or codes, such as B-E or 10-12. */
export function joinRanges(partition: Partition, labels: readonly string[]): Partition {
  const find = groupFinder(partition);
  const ranges = labels.filter((label) => find(label) < 0).flatMap((label) => rangeOf(label) ?? []);
  const listed = new Set(labels.map(find));
  const joined = partition.names.map((name, group) => {
    const holders = ranges.filter(({ holds }) => holds(name)).map(({ label }) => label);
    if (holders.length + Number(listed.has(group)) < 2) return holders[0] ?? name;
    throw new RegrainError(
      "overlapping-groups",
      `The coarse table counts the group ${nameSome([name])} more than once, in ` +
        `${nameSome([...(listed.has(group) ? [name] : []), ...holders])}. Leave out the subtotal (--exclude).`,
    );
  });
  if (joined.every((name, group) => name === partition.names[group])) return partition;
  const { groups, groupOf, names } = partitionByLabel(joined);
  return { groups, names, groupOf: partition.groupOf.map((group) => groupOf[group]), respell: partition.respell };
}

function rangeOf(label: string): { label: string; holds(name: string): boolean } | undefined {
  const [, firstLetter, firstDigits, lastLetter, lastDigits] = RANGE.exec(label) ?? [];
  const [first, last] = firstDigits ? [firstDigits, lastDigits] : [firstLetter, lastLetter];
  if (!first || first.length !== last.length) return undefined;
  const alike = new RegExp(firstDigits ? `^\\d{${first.length}}$` : "^[A-Z]$");
  return { label, holds: (name) => alike.test(name) && first <= name && name <= last };
}

/** The table without the rows and columns whose label is `excluded`. */
export function withoutLabels(table: EdgeTable, excluded: (label: string) => boolean): EdgeTable {
  const gone = table.ids.map(excluded);
  if (!gone.includes(true)) return table;
  const { source, target, suppressed } = table;
  const stays = (_: number, cell: number): boolean =>
    suppressed !== undefined && !gone[suppressed.source[cell]] && !gone[suppressed.target[cell]];
  return {
    ...table,
    weight: table.weight.map((flow, row) => (gone[source[row]] || gone[target[row]] ? 0 : flow)),
    suppressed: suppressed && { source: suppressed.source.filter(stays), target: suppressed.target.filter(stays) },
  };
}
