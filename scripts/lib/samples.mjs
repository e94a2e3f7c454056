// Runs the code that the docs show.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { publicPackages, ROOT, workspacePackages } from "./workspace.mjs";

/** @import { Block } from "./markdown.mjs" */

const SAMPLE_SECONDS = 300;
const JAVASCRIPT = ["js", "javascript", "mjs"];
/** Debian's has Debian's pandas, which another on the PATH may lack. */
const PYTHON = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

/** @type {Record<string, { file: string, command: string[], preamble?: string }>} */
const LANGUAGES = {
  js: { file: "sample.mjs", command: [process.execPath] },
  sh: {
    file: "sample.sh",
    command: ["bash", "-euo", "pipefail"],
    preamble: `trap 'echo "line $LINENO: $BASH_COMMAND" >&2' ERR`,
  },
  python: { file: "sample.py", command: [PYTHON] },
  r: { file: "sample.R", command: ["Rscript", "--vanilla"] },
};

/**
 * Each `js` block is a sample. So are all the blocks together of a language that the page asks to run.
 * @param {{ blocks: Block[], run: string[] }} page
 * @returns {Block[]}
 */
export function samplesOf({ blocks, run }) {
  const alone = blocks.filter(({ language }) => JAVASCRIPT.includes(language));
  return [...alone.map((block) => ({ ...block, language: "js" })), ...run.map((name) => joined(blocks, name))];
}

/**
 * Each line keeps the number that it has on the page, so that an error points there.
 * @param {Block[]} blocks
 * @param {string} language
 * @returns {Block}
 */
function joined(blocks, language) {
  const own = blocks.filter((block) => block.language === language);
  const lines = [LANGUAGES[language]?.preamble ?? ""];
  for (const { code, line } of own) {
    for (const [offset, text] of code.split("\n").entries()) lines[line + offset] = text;
  }
  return { language, code: own.length > 0 ? lines.join("\n") : "", line: own[0]?.line ?? 1 };
}

/**
 * Makes a project that has the command, the public packages, and the libraries that they use, such as graphology.
 * @param {string} project
 */
export function prepareProject(project) {
  const folders = new Map(publicPackages().map(({ folder, manifest }) => [manifest.name, folder]));
  for (const { folder, manifest } of workspacePackages()) {
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.devDependencies })) {
      if (!folders.has(name)) folders.set(name, realpathSync(path.join(folder, "node_modules", name)));
    }
  }
  for (const [name, folder] of folders) {
    const link = path.join(project, "node_modules", name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(folder, link, "junction");
  }
  mkdirSync(path.join(project, "bin"));
  const command = `#!/bin/sh\nexec "${process.execPath}" "${path.join(ROOT, "apps/runner/bin/regrain.js")}" "$@"\n`;
  writeFileSync(path.join(project, "bin/regrain"), command, { mode: 0o755 });
}

/**
 * Runs a sample in an empty folder of the project. Returns why it failed, if it did.
 * @param {Block} sample
 * @param {string} project
 */
export function runSample({ language, code }, project) {
  if (!LANGUAGES[language]) return `only ${Object.keys(LANGUAGES).join(", ")} can be run, and not ${language}`;
  if (!code && language !== "js") return `the page has no ${language} block to run`;
  const { file, command } = LANGUAGES[language];
  const cwd = mkdtempSync(path.join(project, "sample-"));
  writeFileSync(path.join(cwd, file), `${code}\n`);
  const PATH = [path.join(project, "bin"), process.env.PATH].join(path.delimiter);
  const { status, stderr, error } = spawnSync(command[0], [...command.slice(1), file], {
    cwd,
    env: { ...process.env, PATH, REGRAIN: path.resolve(ROOT), REGRAIN_QUEUE: "" },
    stdio: ["ignore", "ignore", "pipe"],
    timeout: SAMPLE_SECONDS * 1000,
  });
  return status === 0 ? undefined : `${error?.message ?? `exit status ${status}`}\n${stderr ?? ""}`;
}
