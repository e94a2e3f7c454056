import { RegrainError } from "@regrain/core";
import { runStudy } from "../benchmark/study.js";
import { loadConfig } from "../config/load.js";
import { configSchema } from "../config/schema.js";
import type { NetworkFlags, OutputFlags, WorkFlags } from "../flags.js";
import { pluginSources } from "../load-plugins.js";
import { toJson } from "../print/outcome.js";
import { readOptionsOf } from "../read-flags.js";

interface RunFlags extends NetworkFlags, OutputFlags, WorkFlags {
  readonly schema?: boolean;
  readonly samples?: number;
}

export async function runCommand(path: string | undefined, flags: RunFlags, command: string): Promise<void> {
  if (flags.schema) return void process.stdout.write(toJson(configSchema()));
  if (path === undefined) throw new RegrainError("bad-call", "Name the file to run: regrain run benchmark.yaml");
  const study = loadConfig(path);
  const overrides = Object.entries(readOptionsOf(flags)).filter(([, value]) => value !== undefined);
  const read = { ...study.read, ...Object.fromEntries(overrides) };
  await runStudy({ ...study, ...flags, read, plugins: [...study.plugins, ...pluginSources(flags.plugin)] }, command);
}
