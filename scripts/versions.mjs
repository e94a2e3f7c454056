// Makes the versions in the source follow package.json. With --check it writes nothing, and fails if they differ.
// They are literals because a browser bundle cannot read a package.json.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { conclude } from "./lib/report.mjs";
import { publicPackages, ROOT } from "./lib/workspace.mjs";

const { check, root } = parseArgs({
  options: { check: { type: "boolean" }, root: { type: "string", default: ROOT } },
}).values;

const LITERAL = /(?<=\bversion"?: ")[^"]*/;
/** @type {Record<string, string[]>} */
const OUTSIDE_PLUGINS = {
  "@regrain/core": ["src/registry/core-plugin.ts"],
  // The root package is the command, as a git install knows it.
  "@regrain/cli": ["src/version.ts", "../../package.json"],
};

const problems = [];
for (const { folder, manifest } of publicPackages(root)) {
  const isPlugin = path.basename(path.dirname(folder)) === "plugins";
  for (const name of isPlugin ? ["src/index.ts"] : (OUTSIDE_PLUGINS[manifest.name] ?? [])) {
    const file = path.join(folder, name);
    const text = readFileSync(file, "utf8");
    const stated = LITERAL.exec(text)?.[0];
    if (stated === manifest.version) continue;
    const where = path.relative(root, file);
    if (stated === undefined) problems.push(`${where} must state version: "${manifest.version}".`);
    else if (check) problems.push(`${where} says ${stated}, not ${manifest.version}. Run node scripts/versions.mjs.`);
    else writeFileSync(file, text.replace(LITERAL, manifest.version));
  }
}
conclude(problems, "The versions in the source are those of the packages.");
