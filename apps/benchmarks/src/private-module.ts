import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** The URL of a built file that its package does not export. */
export function privateModule(name: string, file: string): string {
  return new URL(`dist/${file}`, pathToFileURL(createRequire(import.meta.url).resolve(`@regrain/${name}/package.json`)))
    .href;
}
