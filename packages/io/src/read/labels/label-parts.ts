/** SDMX's `D1:Compensation of employees`, and `[D1] Compensation of employees` from Eurostat's browser. */
const CODED = /^(?:([\w.-]+): ?|\[([\w.-]+)\] )(\S.*)$/s;
/** `1)`, `a)`, `1,2)`, `(1)`, `[1]`, `/1/`, superscripts, stars and daggers. */
const MARK = String.raw`\d\d?(?:, ?\d\d?)*\)| [a-z]\)|\((?:\d\d?|[a-z])\)|\[(?:\d\d?|[a-z])\]|[/\\]\d\d?[/\\]|[⁰¹²³⁴-⁹⁽⁾*†‡]\)?`;
const FOOTNOTE = new RegExp(` ?(?:${MARK})$`, "u");
const MOST_MARKS = 6;

/** The code and the description of a label that holds both. */
export function codeAndDescription(label: string): [string, string] | [] {
  const match = CODED.exec(label);
  return match ? [match[1] ?? match[2], match[3]] : [];
}

/** The `Energy` of `Energy 1)`. */
export function withoutFootnotes(label: string): string {
  let bare = label;
  for (let marks = 0; marks < MOST_MARKS; marks++) {
    const shorter = bare.replace(FOOTNOTE, "");
    // The bracket of `Food (NACE 10)` closes one that was opened.
    if (shorter === bare || shorter === "" || shorter.lastIndexOf("(") > shorter.lastIndexOf(")")) break;
    bare = shorter;
  }
  return bare;
}
