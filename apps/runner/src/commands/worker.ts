import { availableParallelism } from "node:os";
import { unwrap } from "@regrain/core";
import type { WorkFlags } from "../flags.js";
import { hostModule } from "../host.js";
import { pluginSources } from "../load-plugins.js";
import { loadQueue, noQueue, queueSettings } from "../load-queue.js";
import type { QueueFlags } from "../queue-flags.js";
import { onStop } from "../supervisor/link.js";

/** Runs jobs until a signal comes, and then hands the unfinished ones back. */
export async function workerCommand(flags: WorkFlags & QueueFlags): Promise<void> {
  const settings = queueSettings(flags);
  if (!settings) throw noQueue("A worker");
  const { workers = availableParallelism(), queueLock: lockSeconds } = flags;
  const log = (line: string): void => console.error(`${new Date().toISOString()} ${line}`);
  const { startWorker } = await loadQueue();
  const host = hostModule(pluginSources(flags.plugin));
  const worker = unwrap(await startWorker({ ...settings, workers, host, lockSeconds, log }));
  await new Promise((resolve) => {
    onStop(resolve);
    log(`Waiting for jobs at ${worker.address}, with ${workers} ${workers === 1 ? "thread" : "threads"}.`);
  });
  await worker.close();
  log("Stopped.");
}
