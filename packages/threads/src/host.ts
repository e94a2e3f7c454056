import { type Registry, RegrainError, type Task } from "@regrain/core";

/** All the code that a worker may run. */
export interface Host {
  readonly registry: Registry;
  readonly tasks: readonly Task[];
}

/** Code cannot be sent to a thread, so each one builds its own host. */
export interface HostModule {
  /** A module that exports `createHost(args): Promise<Host>`. */
  readonly module: URL;
  /** Plain data, such as the names of the plugins to load. */
  readonly args: unknown;
}

export async function loadHost({ module, args }: HostModule): Promise<Host> {
  const { createHost } = await import(module.href);
  if (typeof createHost !== "function") {
    throw new RegrainError("bad-host", `${module} must export a function createHost(args) for worker threads to call.`);
  }
  return createHost(args);
}

export function findTask(host: Host, name: string): Task {
  const task = host.tasks.find((candidate) => candidate.name === name);
  if (task) return task;
  throw new RegrainError("unknown-task", `Workers have no task "${name}". Add it to the tasks of createHost().`);
}
