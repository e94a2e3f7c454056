import { createRegistry, unwrap } from "@regrain/core";
import type { Host } from "@regrain/threads";
import { BUILT_IN_PLUGINS } from "../built-in.js";
import { TASKS } from "../tasks.js";

/** Worker threads import this module and call this function. */
export function createHost(): Host {
  return { registry: unwrap(createRegistry(BUILT_IN_PLUGINS)), tasks: TASKS };
}
