import type { Redis } from "ioredis";

/** Every key and channel starts with `regrain:`. */
export const QUEUE = { prefix: "regrain", name: "jobs" } as const;

export const keys = {
  manifest: (run: string): string => `regrain:run:${run}:manifest`,
  /** A hash from chunk numbers to bytes. */
  input: (run: string, hash: string): string => `regrain:run:${run}:input:${hash}`,
  /** A stream of frames. The run is over when it is gone. */
  results: (run: string): string => `regrain:run:${run}:results`,
  queue: (name: string): string => `${QUEUE.prefix}:${QUEUE.name}:${name}`,
};

export function jobId(run: string, index: number): string {
  return `${run}-${index}`;
}

const TIDY = `
if redis.call("EXISTS", KEYS[1], KEYS[2], KEYS[3]) == 0 then redis.call("DEL", unpack(KEYS, 4)) end`;

/** Deletes BullMQ's own bookkeeping if no run has a job queued. BullMQ makes it anew with the next job. */
export async function tidyQueue(redis: Redis): Promise<void> {
  const names = ["wait", "active", "delayed", "meta", "id", "events", "marker", "stalled", "stalled-check"];
  await redis.eval(TIDY, names.length, ...names.map(keys.queue));
}
