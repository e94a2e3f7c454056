import { execFileSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../lib/workspace.mjs";

/**
 * @typedef {{ flags: string, mandatory: boolean, argChoices?: string[] }} Flag
 * @typedef {{ name(): string, usage(): string, options: Flag[], commands: Command[] }} Command
 * @typedef {{ name: string, type: string, required: boolean, default: unknown }} Option
 * @typedef {{ kind: string, name: string, options: Option[], needs?: string[] }} Contribution
 */

const RUNNER = path.join(ROOT, "apps/runner");

/** @param {Command} command */
function flagSection(command, prefix = "regrain ") {
  const lines = command.options.map(
    ({ flags, mandatory, argChoices }) =>
      `- \`${flags}\`${mandatory ? " (required)" : ""}${argChoices ? `: ${argChoices.join(", ")}` : ""}`,
  );
  return [`## \`${prefix}${command.name()} ${command.usage()}\``, ...(lines.length ? ["", ...lines.sort()] : [])].join(
    "\n",
  );
}

/** @param {Contribution} contribution */
function specLines({ kind, name, options, needs }) {
  const settings = options.map(
    (option) =>
      `  - \`${option.name}\`: ${option.type}; ${option.required ? "required" : `default ${JSON.stringify(option.default)}`}`,
  );
  return [`- ${kind} \`${name}\`${needs ? `, which needs ${needs.join(", ")}` : ""}`, ...settings].join("\n");
}

/** The built command's flags, and the names and options that a SPEC may hold. */
export async function commandReport() {
  /** @type {Command} */
  const program = (await import(pathToFileURL(path.join(RUNNER, "dist/program.js")).href)).createProgram();
  const listing = execFileSync(process.execPath, [path.join(RUNNER, "bin/regrain.js"), "plugins", "--json"]);
  /** @type {{ coreApi: number, plugins: { contributions: Contribution[] }[] }} */
  const { coreApi, plugins } = JSON.parse(listing.toString());
  const specs = plugins.flatMap(({ contributions }) => contributions.map(specLines)).sort();
  const sections = [flagSection(program, ""), ...program.commands.map((command) => flagSection(command))];
  return `${["# @regrain/cli", ...sections, `## Built-in plugins (core API ${coreApi})`, specs.join("\n")].join("\n\n")}\n`;
}
