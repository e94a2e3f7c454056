const EXACT = /^(?:grand |sub-?|eind|row |column |rij|kolom)?(?:total|totals|totaal|totalen)$/i;
const WORD = /(?:^|[^\p{L}])(?:sub|eind)?(?:total|totals|totaal)(?:$|[^\p{L}])/iu;
// SOM is also Somalia, and ALL an airport.
const POSSIBLE = /^(?:all|alle|sum|som|tot|_?t|world|wld|wereld|t\d{3})$/i;

/** How surely a label names a total. */
export function totalName(label: string): "exact" | "word" | "possible" | undefined {
  if (EXACT.test(label)) return "exact";
  if (WORD.test(label)) return "word";
  return POSSIBLE.test(label) ? "possible" : undefined;
}

const SUM = "(?:(?:sub-?)?(?:totals?|totaal)|sum|som)";
const BESIDE = new RegExp(`^${SUM}(?: of| van)?[\\s:_-]+(.+)$|^(.*[^\\s:_(-])[\\s:_(-]+${SUM}\\)?$`, "i");

/** The `north` of `Total north`, `Sum of north` or `north (total)`. */
export function besideTotalWord(label: string): string | undefined {
  const match = label.length < 200 && /tota|s[ou]m/i.test(label) ? BESIDE.exec(label) : null;
  return match?.[1] ?? match?.[2];
}
