// The coarse table's own labels decide the groups, whatever levels they mix.
import { nameSome, RegrainError, type Warning } from "@regrain/core";
import type { Place } from "./assignments.js";
import { parseLabel } from "./label.js";
import type { SbiOptions } from "./options.js";
import { respeller } from "./respell.js";
import { holds, overlap, type Span, spanOf } from "./span.js";

export interface Layout {
  /** The name of each code's group. */
  readonly names: ReadonlyMap<string, string>;
  /** The group that each label means. */
  readonly groupOfLabel: ReadonlyMap<string, string>;
}

interface Row {
  readonly name: string;
  readonly span: Span;
  /** The SPEC's level gives this group too. */
  readonly isOwn: boolean;
}

/** Regroups the codes, whose groups at the SPEC's level are `names`. Undefined if the table agrees with those. */
export function tableLayout(
  labels: readonly string[],
  places: ReadonlyMap<string, Place>,
  names: ReadonlyMap<string, string>,
  { edition, level }: SbiOptions,
  warn: (warning: Warning) => void,
): Layout | undefined {
  const spans = new Map<string, Span>();
  for (const [code, place] of places) if (place.kind !== "named") spans.set(code, spanOf(place, edition));
  const own = new Set(names.values());
  const respell = respeller([...own], level);
  const reaches = (label: string): boolean => {
    const span = parseLabel(label, edition);
    return span !== undefined && [...spans.values()].some((code) => overlap(span, code));
  };
  const mixesLevels = labels.some((label) => !own.has(label) && !respell(label) && reaches(label));

  const rows: Row[] = [];
  const groupOfLabel = new Map<string, string>();
  // Among mixed levels, 11 is a division, and not 01.1 without its zero.
  const ownName = (label: string): string | undefined =>
    own.has(label) ? label : mixesLevels && label.length === 2 ? undefined : respell(label);
  // Labels that cover the same codes are spellings of one group, which keeps the SPEC's name if it has one.
  for (const label of labels.toSorted().sort((a, b) => Number(!ownName(a)) - Number(!ownName(b)))) {
    const name = ownName(label);
    const span = parseLabel(name ?? label, edition);
    const twin = span && !name && rows.find((row) => holds(row.span, span) && holds(span, row.span));
    groupOfLabel.set(label, twin ? twin.name : (name ?? label));
    if (span && !twin) rows.push({ name: name ?? label, span, isOwn: name !== undefined });
  }

  const listed = new Set(groupOfLabel.values());
  const regrouped = new Map(names);
  const uncovered: string[] = [];
  for (const [code, span] of [...spans].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const name = names.get(code) as string;
    const holder = holderOf(code, span, rows, listed.has(name) ? name : undefined);
    if (holder === undefined) uncovered.push(code);
    regrouped.set(code, holder ?? nameOutside([name, span.first.slice(0, 2)], rows, edition) ?? code);
  }
  if (!mixesLevels && [...names].every(([code, name]) => regrouped.get(code) === name)) return undefined;
  if (uncovered.length > 0) {
    warn({
      code: "codes-not-in-table",
      message: `No label of the coarse table covers the SBI codes ${nameSome(uncovered)}. Add their rows to the table, or place them with the option assign.`,
    });
  }
  return { names: regrouped, groupOfLabel };
}

/** `listed` is the code's group at the SPEC's level, if the table has that. */
function holderOf(code: string, span: Span, rows: readonly Row[], listed?: string): string | undefined {
  const near = rows.filter((row) => overlap(row.span, span) && !(listed && row.isOwn));
  const holding = near.filter((row) => holds(row.span, span)).map(({ name }) => name);
  const holders = [...new Set(listed ? [listed, ...holding] : holding)];
  if (holders.length > 1) {
    throw new RegrainError(
      "overlapping-groups",
      `The coarse table counts the SBI code ${nameSome([code])} more than once, in ${nameSome(holders)}. ` +
        "Leave out the subtotal or its parts (--exclude).",
    );
  }
  if (holders.length > 0 || near.length === 0) return holders[0];
  throw new RegrainError(
    "coarse-code",
    `The SBI code ${nameSome([code])} does not fit within one label of the coarse table, which has ` +
      `${nameSome(near.map(({ name }) => name))} there. Give its nodes finer codes, merge those rows of the table, or ` +
      `read it as a code inside one of them, with the option assign=${code}:CODE.`,
  );
}

/** The first name that does not stand for something that the table has in part. */
function nameOutside(
  names: readonly string[],
  rows: readonly Row[],
  edition: SbiOptions["edition"],
): string | undefined {
  return names.find((name) => {
    const span = parseLabel(name, edition);
    return !span || !rows.some((row) => overlap(row.span, span));
  });
}
