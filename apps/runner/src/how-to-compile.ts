import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { shellQuote } from "./repeatable-command.js";

const TYPESCRIPT = /\.([cm]?)ts$/;

/** The lines of advice for a plugin that failed to load, if it is TypeScript or a package that is not yet built. */
export function howToCompile(url: string): string[] {
  if (!url.startsWith("file:")) return [];
  const file = fileURLToPath(url);
  const project = projectOf(file);
  if (!TYPESCRIPT.test(file) && (existsSync(file) || !project)) return [];
  const steps = project ? projectSteps(project) : loneFileSteps(file);
  return [
    "A plugin in TypeScript must be compiled first:",
    ...steps.map((step) => `  ${step}`),
    "`regrain new-plugin DIR --typescript` starts a package that is set up for that.",
  ];
}

/** The package around a file, if it has a tsconfig.json. */
function projectOf(file: string): string | undefined {
  const folder = path.dirname(file);
  if (!existsSync(path.join(folder, "package.json"))) return folder === file ? undefined : projectOf(folder);
  return existsSync(path.join(folder, "tsconfig.json")) ? folder : undefined;
}

function projectSteps(project: string): string[] {
  return [
    `npm install && npx tsc   # in ${project}`,
    `regrain … --plugin ${nearby(project)}   # or the .js file that tsc wrote`,
  ];
}

/** Without a check of the types, since a lone file may have no core installed to check them against. */
function loneFileSteps(file: string): string[] {
  return [
    `npx -p typescript tsc --ignoreConfig --noCheck --module preserve ${nearby(file)}`,
    `regrain … --plugin ${nearby(file.replace(TYPESCRIPT, ".$1js"))}`,
    ...(file.endsWith(".ts") ? ['# If your package.json says "type": "commonjs", name the file .mts first.'] : []),
  ];
}

function nearby(file: string): string {
  const relative = path.relative(".", file);
  return shellQuote(path.isAbsolute(relative) || relative.startsWith("..") ? file : `./${relative}`);
}
