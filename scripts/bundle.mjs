// Joins what tsc wrote into a few files, in place. Node takes a millisecond to load a module, and a command has a
// thousand of them, in each of its threads. A library that is only a devDependency is taken in, with its licence.
// Usage, from the package's folder: bundle.mjs [FILE IN dist THAT A SCRIPT IMPORTS]…
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { rolldown } from "rolldown";
import { noticeOf } from "./lib/notices.mjs";

const dist = path.resolve("dist");
const isOwn = (/** @type {string} */ file) => file.startsWith(dist + path.sep);

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const libraries = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const isImported = (/** @type {string} */ name) =>
  name.startsWith("#") || libraries.some((library) => `${name}/`.startsWith(`${library}/`));
/** @type {{ default?: string }[]} */
const exported = Object.values(manifest.exports);
const entries = [
  ...exported.flatMap((entry) => (entry.default ? path.relative(dist, entry.default) : [])),
  ...process.argv.slice(2),
];

const bundle = await rolldown({
  input: Object.fromEntries(entries.map((file) => [file.replace(/\.js$/, ""), path.join(dist, file)])),
  platform: "neutral",
  resolve: { mainFields: ["module", "main"] },
  external: (name, importer = "") => isBuiltin(name) || (isOwn(path.normalize(importer)) && isImported(name)),
  onLog: (level, log, report) => log.code === "PLUGIN_TIMINGS" || report(level === "warn" ? "error" : level, log),
});
const { output } = await bundle.generate({ chunkFileNames: "chunks/[name].js", minifyInternalExports: false });
const chunks = output.filter((file) => file.type === "chunk");

for (const file of (await bundle.watchFiles).map(path.normalize).filter(isOwn)) rmSync(file, { force: true });
for (const { fileName, code, moduleIds } of chunks) {
  const folders = moduleIds.flatMap((file) => /.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file) ?? []);
  mkdirSync(path.dirname(path.join(dist, fileName)), { recursive: true });
  writeFileSync(path.join(dist, fileName), [...new Set(folders)].map(noticeOf).join("") + code);
}
