import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { type Executor, type Registry, unwrap } from "@regrain/core";
import { threadExecutor } from "@regrain/threads";
import type { OutputFlags, WorkFlags } from "./flags.js";
import { hostModule } from "./host.js";
import type { PluginSource } from "./load-plugins.js";
import { loadQueue, noQueue, queueSettings } from "./load-queue.js";
import type { QueueFlags } from "./queue-flags.js";

export interface ClosableExecutor extends Executor {
  /** Whether it keeps data outside this process, which must be cleared away on a signal. */
  readonly remote: boolean;
  /** With `resumable`, a queue's finished jobs are kept for a rerun.  */
  close(options?: { readonly resumable?: boolean }): Promise<void>;
}

export async function createExecutor(
  flags: WorkFlags & OutputFlags & QueueFlags,
  registry: Registry,
  plugins: readonly PluginSource[],
): Promise<ClosableExecutor> {
  const settings = queueSettings(flags);
  if (!settings) {
    if (Object.keys(flags).some((key) => /^queue./.test(key))) throw noQueue("A flag that starts with --queue-");
    const workers = flags.workers ?? availableParallelism();
    return { ...threadExecutor({ workers, registry, host: hostModule(plugins) }), remote: false };
  }
  // Notices stay out of the summary, which must be the same as a local run's.
  const say = (message: string): void => console.error(message);
  const { queueExecutor } = await loadQueue();
  const executor = unwrap(
    await queueExecutor({
      ...settings,
      registry,
      waitSeconds: flags.queueWait,
      stateDirectory: flags.out === undefined ? undefined : stateDirectory(flags.out),
      onNotice: ({ message }) => say(message),
    }),
  );
  say(`Jobs go to the queue at ${executor.address}.`);
  if (flags.workers !== undefined) say("With a queue, --workers has no effect here: give it to `regrain worker`.");
  return { ...executor, remote: true };
}

/** On the output's disk, so that keeping finished samples costs no copy. It makes no folder of the output itself. */
function stateDirectory(out: string): string {
  let home = resolve(out);
  while (!existsSync(home)) home = dirname(home);
  return join(home, `.regrain-queue-${process.getuid?.() ?? 0}`);
}
