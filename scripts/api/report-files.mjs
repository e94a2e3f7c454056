import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

/** @typedef {Map<string, string>} Reports The text of each report, by its file's name. */

export const COMMAND_REPORT = "cli.api.md";

/** @type {(folder: string) => string[]} */
const reportsIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith(".api.md"));

/** @type {(folder: string) => Reports} */
export const readReports = (folder) =>
  new Map(reportsIn(folder).map((name) => [name, readFileSync(path.join(folder, name), "utf8")]));

/**
 * Replaces the reports in a folder, and leaves all else there.
 * @param {string} folder
 * @param {Reports} reports
 */
export function writeReports(folder, reports) {
  mkdirSync(folder, { recursive: true });
  for (const name of reportsIn(folder)) rmSync(path.join(folder, name));
  for (const [name, text] of reports) writeFileSync(path.join(folder, name), text);
}

/**
 * The declarations in each report of types, by the name under which a program imports them.
 * @param {Reports} reports
 * @returns {Map<string, string>}
 */
export function modulesIn(reports) {
  const found = [...reports.values()].map((text) => /^# (\S+)\s+```ts\n(.*)```/s.exec(text));
  return new Map(found.flatMap((match) => (match ? [[match[1], match[2]]] : [])));
}
