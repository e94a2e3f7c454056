import { autoType, csvFormat, csvParse } from "d3-dsv";

/**
 * Keeps measurements as a generated CSV file, and returns them as they stand there. An empty cell is null.
 * @template Row
 * @param {import("./generated.mjs").Generated} generated
 * @param {string} file
 * @param {readonly object[]} rows
 * @returns {Row[]}
 */
export function keepRecords(generated, file, rows, decimals = 4) {
  /** @type {(value: unknown) => unknown} */
  const rounded = (value) => (typeof value === "number" ? value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "") : value);
  const texts = rows.map((row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, rounded(value)])));
  return /** @type {Row[]} */ ([...csvParse(generated.file(file, `${csvFormat(texts)}\n`), autoType)]);
}
