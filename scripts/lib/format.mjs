// Numbers and tables for the docs.

/** @type {(values: readonly number[]) => number} */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** @type {(share: number) => string} */
export const percent = (share) =>
  `${Math.round(100 * share).toLocaleString("en-US")}%`.replace(/^-0%$/, "0%").replace("-", "−");

/** @type {(share: number) => string} */
export const signedPercent = (share) => `${Math.round(100 * share) > 0 ? "+" : ""}${percent(share)}`;

/**
 * The first `labels` columns are aligned left, and the others right.
 * @param {readonly string[]} header
 * @param {readonly (readonly (string | number)[])[]} rows
 */
export function markdownTable(header, rows, labels = 1) {
  const rule = header.map((_, column) => (column < labels ? "---" : "--:"));
  return [header, rule, ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}
