import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { writeFiles } from "../support.js";

/** Node, npm and git, and what their shell scripts call. */
const PROGRAMS = ["node", "npm", "npx", "git", "sh", "basename", "dirname", "sed", "uname"];

/** Sixteen nodes in eight groups. Node i is linked with node j where i·j is small. */
function tables() {
  const nodes = Array.from({ length: 16 }, (_, index) => index + 1);
  const links = nodes.flatMap((i) => nodes.filter((j) => i < j && i * j <= 30).map((j) => [i, j, 40 - i * j]));
  const strength = (node) => links.reduce((sum, [i, j, value]) => sum + (i === node || j === node ? value : 0), 0);
  const csv = (header, rows) => `${[header, ...rows].join("\n")}\n`;
  return {
    "nodes.csv": csv(
      "id,group,strength",
      nodes.map((node) => [`n${node}`, `g${(node + 1) >> 1}`, strength(node)]),
    ),
    "edges.csv": csv(
      "source,target,value",
      links.map(([i, j, value]) => [`n${i}`, `n${j}`, value]),
    ),
  };
}

/** An empty project of a user whose PATH has Node, npm and git, and no pnpm. */
export function emptyProject(scratch: string, name: string) {
  const folder = writeFiles(path.join(scratch, name), { "package.json": '{ "private": true }', ...tables() });
  const bin = path.join(scratch, `${name}-bin`);
  mkdirSync(bin);
  for (const program of PROGRAMS) {
    symlinkSync(
      execFileSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).trim(),
      path.join(bin, program),
    );
  }
  // What the package manager that runs this test has set would leak into the one under test.
  const leaked = /^(npm_(?!config_(registry|cache|userconfig|cafile|.*proxy)$)|pnpm_|INIT_CWD$|NODE_(PATH|ENV)$)/;
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !leaked.test(key))),
    PATH: bin,
    // npx would find a global pnpm even off the PATH. The machine's settings for npm still hold.
    npm_config_prefix: writeFiles(path.join(scratch, `${name}-global`), { "lib/.keep": "" }),
    npm_config_globalconfig: execFileSync("npm", ["config", "get", "globalconfig"], { encoding: "utf8" }).trim(),
  };

  /** Gives what the command printed, and throws if it fails. */
  const sh = async (line: string): Promise<string> => {
    try {
      return (await promisify(execFile)("sh", ["-c", line], { cwd: folder, env })).stdout;
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`);
    }
  };
  const regrain = (line: string) => sh(`node_modules/.bin/regrain ${line}`);
  return {
    folder,
    sh,
    regrain,
    json: async (line: string) => JSON.parse(await regrain(`${line} --json`)),
    read: (file: string) => readFileSync(path.join(folder, file), "utf8"),
  };
}
