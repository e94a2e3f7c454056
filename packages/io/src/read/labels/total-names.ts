import { codeAndDescription } from "./label-parts.js";

/** The word in the languages of Europe's statistics offices, and in Chinese and Japanese. */
const TOTAL =
  "totals?|totaal|totalen|total[ei]|totaux|totalt|insgesamt|gesamt|zusammen|summe|ukupno|skupaj|celkem|spolu|razem|ogółem|összesen|yhteensä|kokku|i alt|toplam|σύνολο|итого|всего|合計|合计|总计";
const EXACT = new RegExp(`^(?:grand |sub-?|eind|row |column |rij|kolom)?(?:${TOTAL})$`, "i");
const WORD = new RegExp(`(?:^|[^\\p{L}])(?:sub|eind)?(?:${TOTAL})(?:$|[^\\p{L}])`, "iu");
const ANY = new RegExp(TOTAL, "i");
// SOM is also Somalia, and ALL an airport.
const POSSIBLE =
  /^(?:all|alle|sum|som|tot|_?t|world|wld|w00|wereld|t\d{3}|ensemble|overall|all [a-z ]+|alle [a-z ]+|tot_\w+)$/i;
const HINT = new RegExp(`${TOTAL}|s[ou]m|[:\\]]|${POSSIBLE.source}`, "i");
/** Every hint is short, or has more than digits between single letters. That is quicker to see. */
const NOT_A_SERIAL = /\D\D|[:\]]|^.{1,4}$/;

export type TotalName = "exact" | "word" | "possible" | undefined;

/** How surely a label names a total. */
export function totalName(label: string): TotalName {
  const code = codeAndDescription(label)[0] ?? label;
  if (saysTotal(label)) return EXACT.test(code) ? "exact" : "word";
  return POSSIBLE.test(code) ? "possible" : undefined;
}

/** Whether a label has the word itself. */
export function saysTotal(label: string): boolean {
  return ANY.test(label) && (EXACT.test(label) || WORD.test(label));
}

/** False for nearly all labels, and quicker than `totalName` and `besideTotalWord`, which then find nothing. */
export function mayNameTotal(label: string): boolean {
  return NOT_A_SERIAL.test(label) && HINT.test(label);
}

const SUM = "(?:(?:sub-?)?(?:totals?|totaal)|sum|som)";
const BESIDE = new RegExp(`^${SUM}(?: of| van)?[\\s:_-]+(.+)$|^(.*[^\\s:_(-])[\\s:_(-]+${SUM}\\)?$`, "i");

/** The `north` of `Total north`, `Sum of north` or `north (total)`. */
export function besideTotalWord(label: string): string | undefined {
  const match = label.length < 200 && /tota|s[ou]m/i.test(label) ? BESIDE.exec(label) : null;
  return match?.[1] ?? match?.[2];
}
