import { setTimeout as sleep } from "node:timers/promises";
import { jobId, keys, tidyQueue } from "../wire/keys.js";
import { CHUNK, type Manifest, type Ticket } from "../wire/messages.js";
import type { Session } from "./session.js";

/** A killed coordinator's keys outlive it by this many seconds, for a rerun to use. */
const EXPIRY = 3600;
/** How long the last jobs get to leave the queue when a run ends. If they take longer, their workers tidy up. */
const LINGER_MS = 2000;

/** All that a coordinator puts into Redis for one batch. */
export class Posting {
  /** The jobs that may still be in BullMQ. */
  readonly #queued = new Set<number>();
  readonly #keys: { readonly input: string; readonly manifest: string; readonly results: string };

  constructor(
    private readonly session: Session,
    private readonly run: string,
    private readonly manifest: Manifest,
    private readonly contents: Buffer,
  ) {
    this.#keys = { input: keys.input(run, manifest.hash), manifest: keys.manifest(run), results: keys.results(run) };
  }

  /** Sends the input unless Redis holds it already, and renews the expiry. */
  async publish(): Promise<void> {
    const { redis } = this.session;
    const { input, manifest, results } = this.#keys;
    const renewed = await Promise.all([input, manifest, results].map((key) => redis.expire(key, EXPIRY)));
    if (renewed.every(Boolean)) return;
    await redis.del(manifest);
    for (let chunk = 0; chunk < this.manifest.chunks; chunk++) {
      const bytes = this.contents.subarray(chunk * CHUNK, (chunk + 1) * CHUNK);
      await Promise.all([redis.hset(input, chunk, bytes), redis.expire(input, EXPIRY)]);
    }
    // Adding an entry and trimming it away leaves an empty stream.
    await Promise.all([redis.xadd(results, "MAXLEN", 0, "*", "", ""), redis.expire(results, EXPIRY)]);
    await redis.set(manifest, JSON.stringify(this.manifest), "EX", EXPIRY);
  }

  /** BullMQ ignores a job whose id it already holds, so a rerun queues nothing twice. */
  async enqueue(tickets: readonly Ticket[]): Promise<void> {
    for (const { index } of tickets) this.#queued.add(index);
    const adding = tickets.map((ticket) =>
      this.session.queue.add(this.manifest.task, ticket, {
        jobId: jobId(this.run, ticket.index),
        // The worker that sees a job fail decides whether it gets another attempt.
        attempts: Number.MAX_SAFE_INTEGER,
        backoff: { type: "fixed", delay: 200 },
        removeOnComplete: true,
        removeOnFail: true,
      }),
    );
    await Promise.all(adding);
  }

  /** The jobs that have left BullMQ since the last call, with or without a result. */
  async departed(): Promise<number[]> {
    const queued = [...this.#queued];
    const { redis } = this.session;
    const present = await Promise.all(queued.map((index) => redis.exists(keys.queue(jobId(this.run, index)))));
    return queued.filter((index, position) => !present[position] && this.#queued.delete(index));
  }

  /** Deleting the results also tells workers to drop the run's jobs. In a `hurry`, they are not waited for. */
  async withdraw(hurry: boolean): Promise<void> {
    const { redis, queue } = this.session;
    await redis.unlink(Object.values(this.#keys));
    await this.departed();
    for (const end = Date.now() + LINGER_MS; this.#queued.size > 0 && Date.now() < end; await this.departed()) {
      await Promise.all([...this.#queued].map((index) => queue.remove(jobId(this.run, index))));
      if (hurry) break;
      await sleep(5);
    }
    await tidyQueue(redis);
  }
}
