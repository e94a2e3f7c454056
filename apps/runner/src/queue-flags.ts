import { InvalidArgumentError, type Option } from "commander";
import { single, under } from "./flags.js";

export interface QueueFlags {
  readonly queue?: string;
  readonly queueCa?: string;
  readonly queueSharedDisk?: string;
  readonly queueTimeout?: number;
  readonly queueWait?: number;
  readonly queueLock?: number;
}

const HEADING = "Several machines:";

/** For the commands that can send their jobs to a queue. Keep this file light: `--help` loads it. */
export const queueFlags = (): Option[] =>
  under(HEADING, [
    ...accessFlags("send the jobs to the workers at"),
    single("--queue-wait <seconds>", "how long to wait while there is no worker (default: 60)", seconds),
  ]);

export const workerQueueFlags = (): Option[] =>
  under(HEADING, [
    ...accessFlags("take jobs from"),
    single("--queue-lock <seconds>", "how long a job stays with this worker if it goes silent (default: 30)", seconds),
  ]);

function accessFlags(purpose: string): Option[] {
  return [
    single("--queue <url>", `${purpose} redis://HOST:PORT or rediss://… (default: $REGRAIN_QUEUE)`),
    single("--queue-ca <file>", "the certificate authority to trust for rediss://"),
    single("--queue-shared-disk <dir>", "this machine's path to a disk that all share; samples then skip Redis"),
    single("--queue-timeout <seconds>", "how long Redis may stay silent (default: 5)", seconds),
  ];
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1e6) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0 and at most 1000000.");
}

/** Commander quotes what it cannot parse, and that may be a URL with a password. */
export function hidePasswords(text: string): string {
  return text.replace(/(:\/\/).*@/g, "$1***@");
}
