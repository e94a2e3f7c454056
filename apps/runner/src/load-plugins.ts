import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createRegistry, type Plugin, type Registry, RegrainError, unwrap } from "@regrain/core";
import { BUILT_IN_PLUGINS } from "@regrain/toolkit/plugins";
import { howToCompile } from "./how-to-compile.js";
import { lendLibrariesTo } from "./lend-libraries.js";

/** A plugin as the user named it, and the folder that the name is relative to. */
export interface PluginSource {
  readonly specifier: string;
  readonly from: string;
}

export function pluginSources(specifiers: readonly string[] = [], from: string = process.cwd()): PluginSource[] {
  return specifiers.map((specifier) => ({ specifier, from }));
}

export async function loadRegistry(sources: readonly PluginSource[]): Promise<Registry> {
  const plugins = [...BUILT_IN_PLUGINS];
  for (const source of sources) plugins.push(await importPlugin(source));
  return unwrap(createRegistry(plugins));
}

async function importPlugin(source: PluginSource): Promise<Plugin> {
  const name = `The plugin "${source.specifier}"`;
  let exported: { default?: unknown; name?: unknown } | undefined;
  let url: string | undefined;
  try {
    url = await locate(source);
    lendLibrariesTo(url);
    exported = (await import(url)).default;
  } catch (error) {
    const cause = `${name} could not be loaded: ${error instanceof Error ? error.message : error}`;
    throw new RegrainError("bad-plugin", [cause, ...(url ? howToCompile(url) : [])].join("\n"));
  }
  // Compiled CommonJS wraps its default export once more.
  const plugin = (exported?.default ?? exported) as Plugin | undefined;
  if (typeof plugin?.name === "string") return plugin;
  throw new RegrainError(
    "bad-plugin",
    `${name} must end with: export default definePlugin({ name, version, coreApi, … }).`,
  );
}

/** Resolves as an import in the user's own project would, and not from where Regrain is installed. */
async function locate({ specifier, from }: PluginSource): Promise<string> {
  const { resolve } = await import("import-meta-resolve");
  const importerIn = (folder: string): string => pathToFileURL(path.join(folder, "package.json")).href;
  const file = path.resolve(from, specifier);
  const isPath = specifier.startsWith(".") || path.isAbsolute(specifier);
  const found = statSync(file, { throwIfNoEntry: false });
  if (found?.isFile()) return pathToFileURL(realpathSync(file)).href;
  if (found && existsSync(path.join(file, "package.json"))) {
    const { name, exports, main = "index.js" } = JSON.parse(readFileSync(path.join(file, "package.json"), "utf8"));
    return exports ? resolve(name, importerIn(file)) : pathToFileURL(path.join(file, main)).href;
  }
  if (isPath) throw new Error(`there is no file or package at ${file}.`);
  try {
    return resolve(specifier, importerIn(from));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new Error(`no such package is installed for ${from}. Install it there, or give a path such as ./plugin.mjs.`);
  }
}
