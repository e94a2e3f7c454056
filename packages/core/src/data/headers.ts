/** A closing bracket holds a unit, as in "Costs (EUR)", unless it holds a direction. */
const UNIT = /\s*[([](?!(?:in|out)[)\]])[^()[\]]*[)\]]\s*$/i;

/** The places of the headers that spell a column's `name`: in any case and punctuation, either way round, or with a unit. */
export function headersFor(name: string, headers: readonly string[]): number[] {
  const words = wordsOf(name);
  const spellings = [words.join(""), words.toReversed().join("")];
  const spells = (header: string): boolean => spellings.includes(wordsOf(header).join(""));
  const where = (holds: (header: string) => boolean): number[] =>
    [...headers.keys()].filter((at) => holds(headers[at]));
  const plain = where(spells);
  return plain.length > 0 ? plain : where((header) => spells(header.replace(UNIT, "")));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().split(/[\s_.()[\]-]+/);
}
