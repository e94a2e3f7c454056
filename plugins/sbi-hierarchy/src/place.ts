import { nameSome, RegrainError, type Warning } from "@regrain/core";
import { type Place, parseAssignments, parsePlace } from "./assignments.js";
import { parseCode } from "./code.js";
import { parseLabel } from "./label.js";
import { restoreZeros } from "./leading-zeros.js";
import type { SbiOptions } from "./options.js";
import { EDITIONS } from "./sections.js";
import { holds, spanOf } from "./span.js";

/** The place of each distinct code. */
export function placeCodes(
  codes: readonly string[],
  options: SbiOptions,
  tableLabels: readonly string[],
  warn: (warning: Warning) => void,
): Map<string, Place> {
  const { edition, level } = options;
  const assigned = parseAssignments(options.assign, edition);
  const fallback = options.unplaced === "" ? undefined : parsePlace(options.unplaced, edition);
  const repairs = restoreZeros(
    codes.filter((code) => !assigned.has(code)),
    options.zeros,
    warn,
  );
  // A run of divisions that spans sections has no section, but a label of the coarse table may hold it.
  const listed = tableLabels.flatMap((label) => parseLabel(label, edition) ?? []);
  const fits = (place?: Place): place is Place =>
    place !== undefined &&
    (level !== "section" ||
      place.kind === "named" ||
      place.section !== undefined ||
      listed.some((span) => holds(span, spanOf(place, edition))));

  const places = new Map<string, Place>();
  const unplaced: string[] = [];
  for (const code of codes) {
    const place = assigned.get(code) ?? parseCode(repairs.get(code) ?? code, edition);
    if (fits(place)) places.set(code, place);
    else unplaced.push(code);
  }
  if (unplaced.length === 0) return places;
  if (!fits(fallback)) throw cannotPlace(unplaced.sort(), options);
  for (const code of unplaced) places.set(code, fallback);
  warn({
    code: "unplaced-codes",
    message: `SBI ${edition} has no place for ${nameSome(unplaced.sort())}, so they went to "${options.unplaced}".`,
  });
  return places;
}

function cannotPlace(codes: readonly string[], { edition, level, column }: SbiOptions): RegrainError {
  const [code] = codes;
  const sentences = [`Cannot place ${nameSome(codes)} in SBI ${edition}.`];
  const spanning = codes.find((text) => parseCode(text, edition));
  if (spanning) sentences.push(`"${spanning}" spans several sections.`);
  for (const other of EDITIONS) {
    const known = codes.find((text) => !parseCode(text, edition) && parseCode(text, other));
    if (known) sentences.push(`"${known}" is in SBI ${other}: add edition=${other} if that is what the codes follow.`);
  }
  sentences.push(
    `Assign each to a code, a section or a group of its own, as in sbi:${level},assign=${code}:other ` +
      "(join several with +), or all at once with unplaced=other.",
  );
  if (column === "") sentences.push("If the codes are in a column of the node table, name it with column=NAME.");
  return new RegrainError("unplaced-code", sentences.join(" "));
}
