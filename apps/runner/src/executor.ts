import { availableParallelism } from "node:os";
import type { Executor, Registry } from "@regrain/core";
import { threadExecutor } from "@regrain/threads";
import type { WorkFlags } from "./flags.js";
import { hostModule } from "./host.js";
import type { PluginSource } from "./load-plugins.js";

export interface ClosableExecutor extends Executor {
  close(): Promise<void>;
}

export async function createExecutor(
  flags: WorkFlags,
  registry: Registry,
  plugins: readonly PluginSource[],
): Promise<ClosableExecutor> {
  return threadExecutor({ workers: flags.workers ?? availableParallelism(), registry, host: hostModule(plugins) });
}
