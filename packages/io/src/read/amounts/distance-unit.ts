import { isEmpty } from "../../source/grid.js";
import { quote } from "../table/cell-text.js";
import type { TableFile } from "../table/table-file.js";

const METRES = { km: 1000, m: 1, mi: 1609.344, nmi: 1852 };

type Unit = keyof typeof METRES;

/** The first that fits decides. */
const SPELLINGS: readonly (readonly [RegExp, Unit | "other"])[] = [
  [
    /\b(?:10+|1 000|thousands?|duizend|hundreds?|log|ln)(?: of)? (?:km|m|mi|kilomet\w+|met\w+|miles)\b|\bkms? x 1/,
    "other",
  ],
  [/\b(?:kms?|kilomet(?:er|re)s?)\b/, "km"],
  [/\b(?:nmi?|nautical|zeemijl(?:en)?)\b/, "nmi"],
  [/\b(?:mi|miles?|mijl(?:en)?)\b/, "mi"],
  [/\b(?:m|met(?:er|re)s?)\b/, "m"],
  [/\b(?:[hcm]m|hectomet\w+|ft|feet|yd|yards?|deg|degrees|graden|rad|radians)\b/, "other"],
  [/\b(?:secs?|second(?:s|en)|mins?|minute[sn]|h|hrs?|hours|uur|uren|days|dagen)\b/, "other"],
];

/** Turns distances into kilometres, in place. `captions` are the cells that speak of them, the likeliest first. */
export function convertToKm(file: TableFile, values: Float64Array, captions: readonly string[]): void {
  const unit = file.options.distancesUnit ?? statedUnit(file, captions);
  if (unit === "km") return;
  for (let at = 0; at < values.length; at++) values[at] = (values[at] * METRES[unit]) / METRES.km;
}

function statedUnit(file: TableFile, captions: readonly string[]): Unit {
  const line = file.findings.headerRow;
  const titles = file.head
    .filter((row) => row.line < (line ?? 0))
    .flatMap(({ cells }) => cells.filter((cell) => !isEmpty(cell)).map((cell) => file.text(cell).slice(0, 500)));
  // In a sentence, only what stands in brackets or after "in" is a unit.
  const phrases = titles.flatMap((title) => title.match(/[([][^)\]]*|\bin (?:nautical |[\d.,]+ )?\w+/gi) ?? []);
  for (const text of [...captions, ...phrases.map((phrase) => phrase.replace(/^[([]/, ""))]) {
    const words = text
      .replace(/(?<=[a-z]{3})(?=[A-Z])|(?<=\bx)(?=\d)|(?<=\d)(?=[a-z])/g, " ")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, " ");
    const unit = SPELLINGS.find(([spelling]) => spelling.test(words))?.[1];
    if (unit === undefined) continue;
    if (unit === "other") {
      const cure = "Convert them, or give --distances-unit km to take the numbers as they are.";
      throw file.fault("bad-unit", line, `${quote(text)} says that the distances are not in km, m, mi or nmi. ${cure}`);
    }
    if (unit !== "km") {
      const message = `converted the distances from ${unit} to km, because of ${quote(text)}.`;
      file.warn("unit-converted", line, `${message} Give --distances-unit ${unit} to confirm it, or km to undo it.`);
    }
    return unit;
  }
  return "km";
}
