import { RegrainError } from "@regrain/core";
import type { TableFormat } from "@regrain/io";
import { configSchema, loadConfig, toJson } from "@regrain/toolkit/internal";
import type { NetworkFlags, OutputFlags, WorkFlags } from "../flags.js";
import { pluginSources } from "../load-plugins.js";
import { readOptionsOf } from "../read-flags.js";
import { performStudy } from "./benchmark.js";

interface RunFlags extends NetworkFlags, OutputFlags, WorkFlags {
  readonly schema?: boolean;
  readonly samples?: number;
  readonly format?: TableFormat;
}

export async function runCommand(path: string | undefined, flags: RunFlags, command: string): Promise<void> {
  if (flags.schema) return void process.stdout.write(toJson(configSchema()));
  if (path === undefined) throw new RegrainError("bad-call", "Name the file to run: regrain run benchmark.yaml");
  const config = await loadConfig(path);
  const overrides = Object.entries(readOptionsOf(flags)).filter(([, value]) => value !== undefined);
  const study = { ...config, ...flags, read: { ...config.read, ...Object.fromEntries(overrides) } };
  const plugins = [...pluginSources(config.plugins, config.folder), ...pluginSources(flags.plugin)];
  await performStudy(study, { flags: study, plugins, command });
}
