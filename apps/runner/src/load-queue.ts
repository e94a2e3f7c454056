import { readFileSync } from "node:fs";
import { RegrainError } from "@regrain/core";
import type { RedisAccess } from "@regrain/queue";
import type { QueueFlags } from "./queue-flags.js";
import { CLI_PACKAGE } from "./version.js";

export type QueueSettings = RedisAccess & { readonly sharedDisk?: string };

/** What coordinators and workers both need, or nothing if no queue is named. */
export function queueSettings(flags: QueueFlags): QueueSettings | undefined {
  const url = flags.queue ?? (process.env.REGRAIN_QUEUE || undefined);
  if (url === undefined) return undefined;
  const ca = flags.queueCa === undefined ? undefined : readAuthority(flags.queueCa);
  return { url, ca, connectSeconds: flags.queueTimeout, sharedDisk: flags.queueSharedDisk };
}

export function noQueue(who: string): RegrainError {
  return new RegrainError("bad-call", `${who} needs a queue: add --queue redis://HOST:PORT, or set REGRAIN_QUEUE.`);
}

function readAuthority(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw new RegrainError("cannot-read", `Cannot read the file of --queue-ca: ${(error as Error).message}.`);
  }
}

/** The package is optional, and this is the only place that loads it. */
export async function loadQueue(): Promise<typeof import("@regrain/queue")> {
  try {
    return await import("@regrain/queue");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "ERR_MODULE_NOT_FOUND" || !message.includes("'@regrain/queue'")) throw error;
    throw new RegrainError(
      "no-queue-package",
      `A queue needs the optional package @regrain/queue. Install it beside ${CLI_PACKAGE.name}, from the tarballs that come with Regrain (see docs/install.md).`,
    );
  }
}
