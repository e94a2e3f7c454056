import { analysisTasks, benchmarkTasks } from "@regrain/core";
import { sampleTask } from "@regrain/io";
import type { Host, HostModule } from "@regrain/threads";
import { loadRegistry, type PluginSource } from "./load-plugins.js";

/** Worker threads import this module and call this function. */
export async function createHost(sources: readonly PluginSource[]): Promise<Host> {
  return { registry: await loadRegistry(sources), tasks: [...benchmarkTasks, ...analysisTasks, sampleTask] };
}

export function hostModule(sources: readonly PluginSource[]): HostModule {
  return { module: new URL(import.meta.url), args: sources };
}
