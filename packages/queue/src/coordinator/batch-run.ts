import { RegrainError } from "@regrain/core";
import type { Redis } from "ioredis";
import { isRedisError } from "../wire/connect.js";
import type { Manifest } from "../wire/messages.js";
import { Census } from "./census.js";

import { Inbox } from "./inbox.js";
import type { Journal } from "./journal.js";
import { Posting } from "./posting.js";
import type { Session } from "./session.js";

/** A batch, ready to travel. */
export interface Parcel {
  readonly manifest: Manifest;
  readonly contents: Buffer;
  readonly jobs: number;
  readonly files: readonly string[] | undefined;
}

/** How many jobs per worker thread may be queued or under way. */
const JOBS_PER_THREAD = 4;
const INSPECTION_MS = 500;
const READ_MS = 200;
const MOST_LOSSES = 10;

/** One batch under way. It moves only while its reader waits for an output, which is the back-pressure. */
export class BatchRun {
  readonly #posting: Posting;
  readonly #inbox: Inbox;
  readonly #census: Census;

  /** Jobs that were queued and have not ended, with the number of times that each has vanished. */
  readonly #pending = new Map<number, number>();
  #next = 0;
  #inspectedAt = 0;
  #stopped = false;
  #step: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;

  constructor(
    private readonly session: Session,
    private readonly reader: Redis,
    private readonly journal: Journal,
    private readonly parcel: Parcel,
    /** Where workers find the journal, if they may write to it. */
    private readonly sharedPath: string | undefined,
  ) {
    this.#posting = new Posting(session, journal.run, parcel.manifest, parcel.contents);
    this.#inbox = new Inbox(session, reader, journal, parcel.manifest.writes, parcel.jobs);
    this.#census = new Census(session);
  }

  /** The packed outputs, in order. */
  async *outputs(): AsyncGenerator<Buffer> {
    await this.#do(() => this.#open());
    const { finished, errors } = this.#inbox;
    for (let due = 0; due < this.parcel.jobs; due++) {
      while (!finished.has(due) && !errors.has(due)) await this.#do(() => this.#advance());
      if (this.#stopped) throw cancelled();
      if (!finished.has(due)) throw errors.get(due);
      const output = this.journal.read(due);
      if (output && this.parcel.files) this.journal.deliver(due, this.parcel.files[due]);
      if (output) yield output;
      else await this.#do(() => this.#redo(due--));
    }
  }

  /** Leaves nothing of the run in Redis, and no draft on disk. */
  close({ hurry = false } = {}): Promise<void> {
    this.#stopped = true;
    this.#closing ??= (async (): Promise<void> => {
      await this.#step.catch(() => {});
      const reachable = this.reader.status !== "end";
      this.reader.disconnect();
      try {
        if (reachable) await this.#posting.withdraw(hurry);
      } catch (error) {
        // Without Redis, the keys are left to expire.
        if (!isRedisError(error)) throw error;
      } finally {
        this.journal.removeDrafts();
      }
    })();
    return this.#closing;
  }

  /** Lets `close` wait for the step under way, which could otherwise put keys back. */
  async #do(step: () => Promise<void>): Promise<void> {
    if (this.#stopped) throw cancelled();
    this.#step = step();
    await this.#step;
  }

  async #open(): Promise<void> {
    const { finished, errors } = this.#inbox;
    for (const index of this.journal.indices()) if (this.journal.read(index)) finished.add(index);
    await this.#inbox.catchUp();
    // What failed for an earlier coordinator gets a new chance.
    errors.clear();
    if (finished.size === 0) return;
    const message = `Picked up ${finished.size} of ${this.parcel.jobs} jobs from an earlier run.`;
    this.session.notify({ code: "resumed", message });
  }

  async #advance(): Promise<void> {
    if (Date.now() - this.#inspectedAt >= INSPECTION_MS) await this.#inspect();
    const { finished, errors } = this.#inbox;
    for (const index of this.#pending.keys()) if (this.#hasEnded(index)) this.#pending.delete(index);
    const fresh: number[] = [];
    const room = JOBS_PER_THREAD * Math.max(1, this.#census.threads) - this.#pending.size;
    // The first failing job ends the batch, but those before it are still due.
    const end = Math.min(this.parcel.jobs, ...errors.keys());
    for (; fresh.length < room && this.#next < end; this.#next++) {
      if (!finished.has(this.#next)) fresh.push(this.#next);
    }
    for (const index of fresh) this.#pending.set(index, 0);
    await this.#enqueue(fresh);
    if (this.#pending.size > 0) await this.#inbox.receive(READ_MS);
  }

  /** Mends what BullMQ cannot know of: a restarted Redis, and jobs that left without their result arriving. */
  async #inspect(): Promise<void> {
    await this.#posting.publish();
    const departed = await this.#posting.departed();
    await this.#inbox.catchUp();
    const lost = departed.filter((index) => !this.#hasEnded(index));
    for (const index of lost) {
      const losses = (this.#pending.get(index) ?? 0) + 1;
      if (losses >= MOST_LOSSES) throw lostError(index);
      this.#pending.set(index, losses);
    }
    await this.#enqueue(lost);
    await this.#census.update();
    if (this.#inbox.finished.size < this.parcel.jobs) this.#census.demandWorkers();
    this.#inspectedAt = Date.now();
  }

  /** For a finished job whose file was changed before its turn came. */
  async #redo(index: number): Promise<void> {
    this.#inbox.finished.delete(index);
    this.#pending.set(index, 0);
    await this.#enqueue([index]);
  }

  #hasEnded(index: number): boolean {
    return this.#inbox.finished.has(index) || this.#inbox.errors.has(index);
  }

  #enqueue(indices: readonly number[]): Promise<void> {
    const { run } = this.journal;
    return this.#posting.enqueue(indices.map((index) => ({ run, index, folder: this.sharedPath })));
  }
}

export function cancelled(): RegrainError {
  return new RegrainError("cancelled", "The queue was closed before the work was done.");
}

function lostError(index: number): RegrainError {
  return new RegrainError(
    "job-lost",
    `Job ${index + 1} left the queue ${MOST_LOSSES} times without a result. See the workers' logs, ` +
      "and check that Redis has memory to spare and evicts no keys (maxmemory-policy noeviction).",
  );
}
