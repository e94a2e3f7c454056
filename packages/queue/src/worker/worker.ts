import { setMaxListeners } from "node:events";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { attemptAsync, type Result } from "@regrain/core";
import { loadHost, threadPool } from "@regrain/threads";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { milliseconds, positive, sharedDiskPath } from "../options.js";
import { type Address, parseAddress } from "../wire/address.js";
import { connect, explain, opened } from "../wire/connect.js";
import { QUEUE, tidyQueue } from "../wire/keys.js";
import { newId } from "../wire/messages.js";
import { type Presence, pulseChannel, workerChannel } from "../wire/presence.js";
import { Roll } from "../wire/roll.js";
import { Allowance } from "./allowance.js";
import { handle } from "./handle.js";
import type { WorkerOptions } from "./options.js";
import { Runs } from "./runs.js";
import type { Workplace } from "./workplace.js";

export interface QueueWorker {
  /** The queue's URL without user and password. */
  readonly address: string;
  /** Stops the jobs under way and hands them back to the queue. */
  close(): Promise<void>;
}

const REVIEW_MS = 500;
const PULSE_MS = 1000;
/** How long closing waits for a Redis that may be gone. */
const FAREWELL_MS = 1000;

/** Connects to Redis and runs jobs until it is closed. It outlasts any break in the connection. */
export function startWorker(options: WorkerOptions): Promise<Result<QueueWorker>> {
  return attemptAsync(async () => {
    const { workers, log = (): void => {} } = options;
    const address = parseAddress(options);
    const lockDuration = milliseconds(positive("lockSeconds", options.lockSeconds));
    const attempts = Math.ceil(positive("attempts", options.attempts));
    const connectSeconds = positive("connectSeconds", options.connectSeconds);
    const sharedDisk = sharedDiskPath(options.sharedDisk);
    const pool = threadPool(options);
    const host = await loadHost(options.host);
    const id = newId();
    const closer = new AbortController();
    setMaxListeners(0, closer.signal);
    const [redis, subscriber] = await enlist(address, connectSeconds, { id, threads: workers }, closer.signal);

    const { database } = address;
    const name = `${hostname()}:${process.pid}`;
    const roll = new Roll(redis, database);
    const place: Workplace = {
      id,
      roll,
      name,
      redis,
      database,
      host,
      pool,
      allowance: new Allowance(),
      sharedDisk,
      attempts,
      closing: closer.signal,
      log,
    };
    const runs = new Runs(place);
    const worker = new Worker(QUEUE.name, (job, token) => handle(place, runs, job, token), {
      connection: redis,
      prefix: QUEUE.prefix,
      concurrency: workers,
      lockDuration,
      lockRenewTime: Math.ceil(lockDuration / 3),
      stalledInterval: Math.ceil(lockDuration / 2),
      // `handle` counts the stalls, so that it can tell the coordinator.
      maxStalledCount: 1_000_000,
      runRetryDelay: REVIEW_MS,
    });
    const complain = watchConnection(address, redis, place);
    const reviews = setInterval(() => {
      // Even an idle worker must tidy, since BullMQ's check for stalled jobs writes keys.
      if (redis.status === "ready") Promise.all([runs.review(), tidyQueue(redis)]).catch(complain);
    }, REVIEW_MS);

    async function close(): Promise<void> {
      clearInterval(reviews);
      subscriber.disconnect();
      const closing = worker
        .close(redis.status !== "ready")
        .then(() => tidyQueue(redis))
        .catch(complain);
      closer.abort();
      await Promise.race([closing, sleep(FAREWELL_MS, undefined, { ref: false })]);
      redis.disconnect();
      await pool.close();
    }

    // BullMQ opens a third connection, and never tries again if that fails: the worker would take no job.
    await opened(worker, worker.waitUntilReady(), connectSeconds).catch(async (error) => {
      await close();
      throw explain(address, error);
    });
    worker.on("error", complain);
    return { address: address.label, close };
  });
}

/** Opens a connection for commands, and one that shows coordinators that this worker is there. */
async function enlist(
  address: Address,
  seconds: number,
  { id, threads }: Pick<Presence, "id" | "threads">,
  closing: AbortSignal,
): Promise<[Redis, Redis]> {
  const redis = await connect(address, seconds, true);
  let subscriber: Redis | undefined;
  try {
    subscriber = await connect(address, seconds, true);
    const channels = [workerChannel(address.database, id, threads), pulseChannel(address.database, id, 0)];
    await subscriber.subscribe(...channels).catch((error) => {
      throw explain(address, error);
    });
    void keepPulse(subscriber, address.database, id, closing);
    return [redis, subscriber];
  } catch (error) {
    redis.disconnect();
    subscriber?.disconnect();
    throw error;
  }
}

async function keepPulse(subscriber: Redis, database: number, id: string, closing: AbortSignal): Promise<void> {
  for (let beat = 1; !closing.aborted; beat++) {
    try {
      await sleep(PULSE_MS, undefined, { signal: closing });
      await subscriber.subscribe(pulseChannel(database, id, beat));
      await subscriber.unsubscribe(pulseChannel(database, id, beat - 1));
    } catch {
      // The worker is closing, or has lost Redis and says so elsewhere.
    }
  }
}

/** Logs a break and its end once each. Returns a function that logs other trouble, without repeats. */
function watchConnection(address: Address, redis: Redis, { log, closing }: Workplace): (error: Error) => void {
  let last = "";
  const say = (line: string): void => {
    if (line !== last && !closing.aborted) log(line);
    last = line;
  };
  redis.on("close", () => say(`Lost Redis at ${address.label}. Trying again.`));
  redis.on("ready", () => say(`Redis at ${address.label} is back.`));
  return (error) => {
    if (error.name === "ReplyError") say(explain(address, error).message);
    else if (redis.status === "ready" && !("syscall" in error)) say(error.message);
  };
}
