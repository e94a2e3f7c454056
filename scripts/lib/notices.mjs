import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * A comment with the licences of a package, for a built file that holds its code.
 * @param {string} folder
 */
export function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(LICEN[CS]E|NOTICE)/i.test(file));
  const texts = files.sort().map((file) => readFileSync(join(folder, file), "utf8").replaceAll("*/", "* /"));
  return `/*! Holds code of ${name} ${version}, under ${license}.\n\n${texts.join("\n")}*/\n`;
}
