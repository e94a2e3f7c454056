// A spreadsheet runs a cell that starts with one of these, unless it is a plain number. An apostrophe in front stops
// that. Text that already looks guarded gets one more, so that guarding can always be undone.
const RISKY = /^'*(?![+-]\d+(?:\.\d+)?$)[=+\-@\t\r]/;

export function guardFormula(text: string): string {
  return RISKY.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && RISKY.test(text) ? text.slice(1) : text;
}
