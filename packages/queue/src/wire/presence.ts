import type { Redis } from "ioredis";

// A process shows that it is alive by subscribing to a channel on which nothing is ever published.
// Unlike a key, that ends the moment the process dies. Channels ignore the database, so their names hold it.

export interface Presence {
  readonly id: string;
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
    const match = /:(\w+):([1-9]\d{0,3}):([\w-]+)$/.exec(channel);
    return match ? [{ id: match[1], threads: Number(match[2]), runtime: match[3] }] : [];
  });
}

/**
 * A frozen process keeps its connections, so a worker also has a pulse: a channel that it swaps for the next
 * at each beat.
 */
export function pulseChannel(database: number, id: string, beat: number): string {
  return `regrain:${database}:pulse:${id}:${beat}`;
}

/** Each worker's latest beat, by its id. */
export async function readPulses(redis: Redis, database: number): Promise<Map<string, number>> {
  const channels = (await redis.pubsub("CHANNELS", `regrain:${database}:pulse:*`)) as string[];
  const beats = channels.map((channel) => channel.split(":").slice(3)).map(([id, beat]) => [id, Number(beat)] as const);
  return new Map(beats.sort(([, a], [, b]) => a - b));
}

export function runChannel(database: number, run: string): string {
  return `regrain:${database}:run:${run}`;
}

export async function countCoordinators(redis: Redis, database: number, run: string): Promise<number> {
  const [, count] = await redis.pubsub("NUMSUB", runChannel(database, run));
  return Number(count);
}
