import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { RegrainError } from "@regrain/core";
import { loadRegistry } from "../load-plugins.js";
import { JAVASCRIPT, type Language, TYPESCRIPT } from "../new-plugin/languages.js";
import { type Names, namesFor } from "../new-plugin/names.js";
import { packLibraries, type Tarball } from "../new-plugin/vendor.js";
import { passPointOfNoReturn } from "../supervisor/link.js";

const CORE = "@regrain/core";
const TEMPLATE = new URL("../../template/", import.meta.url);
const COMMON_FILES: readonly string[] = ["README.md", "test/plugin.test.js"];

export async function newPluginCommand(folder: string, flags: { readonly typescript?: boolean }): Promise<void> {
  const language = flags.typescript ? TYPESCRIPT : JAVASCRIPT;
  checkEmpty(folder);
  const models = (await loadRegistry([])).list("model").map(({ contribution }) => contribution.name);
  const names = namesFor(path.basename(path.resolve(folder)), models);
  const tarballs = await packLibraries([CORE, "@regrain/testkit"]);
  passPointOfNoReturn();
  writeAll(folder, [
    ["package.json", `${JSON.stringify(manifestOf(names, language, tarballs), null, 2)}\n`],
    [".gitignore", `${language.ignored.join("\n")}\n`],
    ...COMMON_FILES.map((file) => [file, fillIn(file, names, language)] as const),
    ...language.files.map((file) => [file, fillIn(`${language.folder}/${file}`, names, language)] as const),
    ...tarballs.map(({ file, bytes }) => [`vendor/${file}`, bytes] as const),
  ]);
  console.log(`Wrote the package ${names.packageName}, with the model ${names.modelName}, to ${path.resolve(folder)}

Edit ${language.files[0]} there, and run:
  npm install
  npm test
  regrain plugins --plugin .`);
}

function checkEmpty(folder: string): void {
  let entries: string[];
  try {
    entries = readdirSync(path.resolve(folder));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return;
    const cause = code === "ENOTDIR" ? "it, or a part of its path, is a file" : message;
    throw new RegrainError("cannot-write", `Cannot write to ${folder}: ${cause}. Name a new or empty folder.`);
  }
  if (entries.length > 0) {
    throw new RegrainError("cannot-write", `The folder ${path.resolve(folder)} is not empty. Name a new or empty one.`);
  }
}

function fillIn(file: string, { packageName, modelName }: Names, { files, afterEditing }: Language): string {
  const text = readFileSync(new URL(file, TEMPLATE), "utf8");
  return text
    .replaceAll("PACKAGE_NAME", packageName)
    .replaceAll("MODEL_NAME", modelName)
    .replaceAll("SOURCE_FILE", files[0])
    .replaceAll("AFTER_EDITING", afterEditing);
}

function manifestOf({ packageName }: Names, { manifest, tools }: Language, tarballs: readonly Tarball[]): object {
  return {
    name: packageName,
    version: "1.0.0",
    description: "A Regrain plugin",
    keywords: ["regrain-plugin"],
    type: "module",
    ...manifest,
    peerDependencies: { [CORE]: `>=${tarballs.find(({ name }) => name === CORE)?.version}` },
    // Optional, or npm would look for core on the registry. The command lends its own copy.
    peerDependenciesMeta: { [CORE]: { optional: true } },
    devDependencies: {
      ...Object.fromEntries(tarballs.map(({ name, file }) => [name, `file:vendor/${file}`])),
      ...tools,
    },
  };
}

function writeAll(folder: string, files: readonly (readonly [string, string | Uint8Array])[]): void {
  try {
    for (const [name, content] of files) {
      const file = path.join(folder, name);
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, content, { flag: "wx" });
    }
  } catch (error) {
    throw new RegrainError("cannot-write", `Cannot write to ${folder}: ${(error as Error).message}.`);
  }
}
