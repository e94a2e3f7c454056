// A plugin may import "@regrain/core" where none is installed. It then gets the command's own copy.
import { existsSync } from "node:fs";
import modules, { type ResolveHook } from "node:module";

type Context = Parameters<ResolveHook>[1];
type Next<T> = (specifier: string, context: Partial<Context>) => T;

let lending = false;

/** Each thread calls this before it imports a plugin. Hooks slow every later import, so they are set only at need. */
export function lendLibrariesTo(plugin: string): void {
  if (lending || !plugin.startsWith("file:") || hasLibraries(plugin)) return;
  lending = true;
  // Node 22.15 added registerHooks(), and later versions deprecate register().
  const { registerHooks } = modules as { registerHooks?(hooks: { resolve: typeof resolveAtOnce }): void };
  if (registerHooks) registerHooks({ resolve: resolveAtOnce });
  else modules.register(import.meta.url);
}

/** The hook that `register` looks for. */
export async function resolve<T>(specifier: string, context: Context, next: Next<Promise<T>>): Promise<T> {
  return next(specifier, contextFor(specifier, context));
}

function resolveAtOnce<T>(specifier: string, context: Context, next: Next<T>): T {
  return next(specifier, contextFor(specifier, context));
}

function contextFor(specifier: string, context: Context): Context {
  const name = /^@regrain\/[^/]+/.exec(specifier)?.[0];
  const importer = context.parentURL;
  const lend = name && importer?.startsWith("file:") && !isInstalled(name, importer);
  return lend && isInstalled(name, import.meta.url) ? { ...context, parentURL: import.meta.url } : context;
}

function hasLibraries(importer: string): boolean {
  return isInstalled("@regrain/core", importer) && isInstalled("@regrain/numerics", importer);
}

/** Looks where `import` would. `require.resolve` will not do, as it also follows NODE_PATH, which pnpm sets. */
function isInstalled(name: string, importer: string): boolean {
  for (let folder = new URL(".", importer); ; folder = new URL("..", folder)) {
    if (existsSync(new URL(`node_modules/${name}/package.json`, folder))) return true;
    if (new URL("..", folder).href === folder.href) return false;
  }
}
