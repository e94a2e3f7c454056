import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs one of our R scripts. Without R or a package that it needs, says so and gives nothing. */
export function runR<T>(script: string, args: readonly (string | number | boolean)[]): T | undefined {
  const file = fileURLToPath(new URL(`../r/${script}`, import.meta.url));
  const run = spawnSync("Rscript", [file, ...args.map(String)], {
    encoding: "utf8",
    env: { ...process.env, LANGUAGE: "en" },
  });
  const missing = run.error?.message ?? run.stderr.match(/there is no package called .*/)?.[0];
  if (!missing && run.status !== 0) throw new Error(`${script} failed:\n${run.stderr}`);
  if (!missing) return JSON.parse(run.stdout);
  console.error(`  skipped ${script}: ${missing}`);
  return undefined;
}
