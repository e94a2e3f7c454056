import { wordForCommand } from "@regrain/core/internal";
import type { Host, HostModule } from "@regrain/threads";
import { TASKS } from "@regrain/toolkit/internal";
import { loadRegistry, type PluginSource } from "./load-plugins.js";

/** Worker threads import this module and call this function. */
export async function createHost(sources: readonly PluginSource[]): Promise<Host> {
  wordForCommand();
  return { registry: await loadRegistry(sources), tasks: TASKS };
}

export function hostModule(sources: readonly PluginSource[]): HostModule {
  return { module: new URL(import.meta.url), args: sources };
}
