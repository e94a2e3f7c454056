const SHOWN = 5;

/** Quotes the first few names for a message: `"a", "b" and 7 more`. @internal */
export function nameSome(names: readonly string[]): string {
  const shown = names.slice(0, SHOWN).map((name) => JSON.stringify(name));
  return names.length > SHOWN ? `${shown.join(", ")} and ${formatNumber(names.length - SHOWN)} more` : shown.join(", ");
}

/** Rounds for a message: whole numbers in full, others to six digits. @internal */
export function formatNumber(value: number): string {
  return Number.isSafeInteger(value)
    ? String(value).replace(/\B(?=(\d{3})+$)/g, ",")
    : String(Number(value.toPrecision(6)));
}

/** Orders by UTF-16 code unit, which is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Names ids that `known` lacks, and says so when only case or leading zeros keep them from matching. @internal */
export function describeUnmatched(missing: readonly string[], known: Iterable<string>): string {
  const loosen = (id: string): string => id.toLowerCase().replace(/^0+(?=.)/, "");
  const wanted = new Map(missing.map((id) => [loosen(id), id]));
  for (const candidate of known) {
    const id = wanted.get(loosen(candidate));
    if (id === undefined || id === candidate) continue;
    const difference = id.toLowerCase() === candidate.toLowerCase() ? "case" : "leading zeros";
    return `${nameSome(missing)} (${nameSome([id])} and ${nameSome([candidate])} differ only in ${difference})`;
  }
  return nameSome(missing);
}

/** A wrong value, briefly. */
export function preview(value: unknown): string {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value === "bigint") return `the BigInt ${value}`;
  return typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : String(value);
}
