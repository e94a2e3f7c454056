import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs one of our Python scripts. Without the interpreter or a module that it needs, says so and gives nothing. */
export function runPython<T>(script: string, args: readonly (string | number)[]): T | undefined {
  const file = fileURLToPath(new URL(`../python/${script}`, import.meta.url));
  const run = spawnSync(process.env.PYTHON ?? "python3", ["-B", file, ...args.map(String)], {
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  const missing = run.error?.message ?? run.stderr.match(/ModuleNotFoundError: (.*)/)?.[1];
  if (!missing && run.status !== 0) throw new Error(`${script} failed:\n${run.stderr}`);
  if (!missing) return JSON.parse(run.stdout);
  console.error(`  skipped ${script}: ${missing}`);
  return undefined;
}
