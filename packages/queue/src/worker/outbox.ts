import { setTimeout as sleep } from "node:timers/promises";
import { keys } from "../wire/keys.js";
import { CHUNK, type Frame, newId, type Part, type Ticket } from "../wire/messages.js";
import { countCoordinators } from "../wire/presence.js";
import { Abandoned, type Workplace } from "./workplace.js";

/** Workers pause while a run has this many unread frames, which is 32 MiB at most. */
const BACKLOG = 128;
/** Frames that an attempt may send regardless, so that a small result never holds up its worker. */
const FREE_FRAMES = 2;
const POLL_MS = 20;
/** A coordinator that reads nothing for this long, as after Ctrl-Z, must not keep the worker from other runs. */
const PATIENCE_MS = 300_000;

/** Sends the result of one attempt at a job, no faster than the coordinator reads. */
export class Outbox {
  readonly attempt = newId();
  readonly #key: string;
  #sequence = 0;
  #backlog = 0;

  constructor(
    private readonly place: Workplace,
    private readonly ticket: Ticket,
  ) {
    this.#key = keys.results(ticket.run);
  }

  async send(part: Part, bytes: Buffer = Buffer.alloc(0)): Promise<void> {
    const { redis, closing } = this.place;
    if (this.#sequence >= FREE_FRAMES) await this.#awaitRoom();
    closing.throwIfAborted();
    const frame: Frame = { index: this.ticket.index, attempt: this.attempt, sequence: this.#sequence++, part };
    // With NOMKSTREAM, a late result cannot bring the key of a finished run back.
    const adding = redis.xadd(this.#key, "NOMKSTREAM", "*", "frame", JSON.stringify(frame), "bytes", bytes);
    const [added, backlog] = await Promise.all([adding, redis.xlen(this.#key)]);
    if (added === null) throw new Abandoned();
    this.#backlog = backlog;
  }

  async finish(output: Buffer, fileSize: number, onSharedDisk: boolean): Promise<void> {
    let rest = output;
    for (; rest.length > CHUNK; rest = rest.subarray(CHUNK))
      await this.send({ kind: "output" }, rest.subarray(0, CHUNK));
    await this.send({ kind: "done", fileSize, onSharedDisk }, rest);
  }

  async #awaitRoom(): Promise<void> {
    const { redis, database, closing } = this.place;
    for (const end = Date.now() + PATIENCE_MS; this.#backlog >= BACKLOG; this.#backlog = await redis.xlen(this.#key)) {
      if (Date.now() > end || (await countCoordinators(redis, database, this.ticket.run)) === 0) throw new Abandoned();
      await sleep(POLL_MS, undefined, { signal: closing });
    }
  }
}
