import type { Redis } from "ioredis";

// A process shows that it is alive by subscribing to a channel on which nothing is ever published.
// Unlike a key, that ends the moment the process dies. Channels ignore the database, so their names hold it.

export interface Presence {
  readonly threads: number;
  readonly runtime: string;
}

/** What may change the last digit of a `Math` function. */
export const RUNTIME: string = `node${process.versions.node.split(".")[0]}-${process.arch}`;

export function workerChannel(database: number, id: string, threads: number): string {
  return `regrain:${database}:worker:${id}:${threads}:${RUNTIME}`;
}

export async function listWorkers(redis: Redis, database: number): Promise<Presence[]> {
  const channels = (await redis.pubsub("CHANNELS", `regrain:${database}:worker:*`)) as string[];
  return channels.flatMap((channel) => {
    const match = /:([1-9]\d{0,3}):([\w-]+)$/.exec(channel);
    return match ? [{ threads: Number(match[1]), runtime: match[2] }] : [];
  });
}

export function runChannel(database: number, run: string): string {
  return `regrain:${database}:run:${run}`;
}

export async function countCoordinators(redis: Redis, database: number, run: string): Promise<number> {
  const [, count] = await redis.pubsub("NUMSUB", runChannel(database, run));
  return Number(count);
}
