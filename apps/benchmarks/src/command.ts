import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type Measurement, time } from "./measurement.js";

export const CLI: string = path.join(
  path.dirname(createRequire(import.meta.url).resolve("@regrain/cli/package.json")),
  "bin/regrain.js",
);

export type Cost = Required<Pick<Measurement, "seconds" | "megabytes">>;

export function node(args: readonly string[]): string | undefined {
  const run = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 1e9,
  });
  if (run.status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${run.stderr}`);
  return run.output[3] ?? undefined;
}

function peakOf(args: readonly string[], out?: string, cli = CLI): number {
  const preload = new URL("report-memory.js", import.meta.url).href;
  return Number(node(["--import", preload, cli, ...args, ...(out ? ["--out", out] : [])]));
}

/** A whole command, from starting Node to its exit. With `out`, it writes into that folder, which is emptied first. */
export async function command(args: readonly string[], out?: string): Promise<Cost> {
  let megabytes = 0;
  const seconds = await time(
    () => {
      megabytes = Math.max(megabytes, peakOf(args, out));
    },
    () => out && rmSync(out, { recursive: true, force: true }),
  );
  return { seconds, megabytes };
}

/** The same, run just once. */
export function commandOnce(args: readonly string[], out: string, cli: string = CLI): Cost {
  rmSync(out, { recursive: true, force: true });
  const start = performance.now();
  const megabytes = peakOf(args, out, cli);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}
