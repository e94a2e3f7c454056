import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { runWarm } from "./warm-command.js";

const BIN = fileURLToPath(new URL("../bin/regrain.js", import.meta.url));

/** Runs the built command in a process of its own. */
function runFresh(words: string[], cwd: string, env = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1e8 };
    execFile(process.execPath, [BIN, ...words], options, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code) : 0, stdout, stderr }),
    );
  });
}

/** Runs the built command. A string is split at its spaces. Given an environment, even an empty one, it gets a process. */
export function regrain(args: string | string[], cwd: string, env?: object) {
  const words = typeof args === "string" ? args.split(" ") : args;
  return env ? runFresh(words, cwd, env) : runWarm(words, cwd);
}

/** A folder with these files, which is removed after the test file. With `fresh`, each command gets a process. */
export function sandbox(files: Record<string, string | Buffer>, { fresh = false } = {}) {
  const usualEnv = fresh ? {} : undefined;
  const folder = mkdtempSync(join(tmpdir(), "regrain-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  return {
    folder,
    write,
    read,
    list: (name = ".") => readdirSync(join(folder, name)).sort(),
    rows: (name: string) =>
      read(name)
        .trim()
        .split("\n")
        .map((line) => line.split(",")),
    run: (args: string | string[], env = usualEnv) => regrain(args, folder, env),
    async json(args: string, env = usualEnv) {
      const { status, stdout, stderr } = await regrain(`${args} --json`, folder, env);
      if (status !== 0) throw new Error(stderr);
      return JSON.parse(stdout);
    },
  };
}

/** Three groups of two nodes of strength 2. Four of the six pairs of groups are linked, so e^(−16δ) = ⅓. */
export const RING = {
  "edges.csv": "source,target,value\na1,a2,1\na2,b1,1\nb1,c1,1\nc1,c2,1\nc2,b2,1\nb2,a1,1\n",
  "nodes.csv": "id,group,strength\na1,a,2\na2,a,2\nb1,b,2\nb2,b,2\nc1,c,2\nc2,c,2\n",
  "coarse.csv": "source,target,value\na,a,1\na,b,2\nb,c,2\nc,c,1\n",
};
export const RING_DELTA = Math.log(3) / 16;
export const RING_P = 1 - 3 ** -0.25;
