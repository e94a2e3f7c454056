import { appendFileSync, rmSync, statSync } from "node:fs";
import { RegrainError } from "@regrain/core";
import { reviveError } from "@regrain/threads";
import type { Redis } from "ioredis";
import { draftPath } from "../wire/drafts.js";
import { keys } from "../wire/keys.js";
import { Frame, parse } from "../wire/messages.js";
import type { Journal } from "./journal.js";
import type { Session } from "./session.js";

interface Transfer {
  readonly index: number;
  readonly draft: string | undefined;
  readonly output: Buffer[];
  sequence: number;
}

const FRAMES_PER_READ = 64;
const NOT_SHARED = {
  code: "disk-not-shared",
  message: "A worker does not see the shared disk, so its files travel through Redis. Check its --queue-shared-disk.",
};

/** Puts workers' frames together. The first attempt at a job to arrive whole counts; any other is thrown away. */
export class Inbox {
  /** Jobs that are in the journal. */
  readonly finished = new Set<number>();
  readonly errors = new Map<number, Error>();
  readonly #transfers = new Map<string, Transfer>();
  readonly #key: string;

  constructor(
    private readonly session: Session,
    /** A connection of its own, since reads block it. */
    private readonly reader: Redis,
    private readonly journal: Journal,
    private readonly writes: boolean,
    private readonly jobs: number,
  ) {
    this.#key = keys.results(journal.run);
  }

  /** Handles the next frames, waiting up to `waitMs` for one. Returns their number. */
  async receive(waitMs: number): Promise<number> {
    const reply = await this.reader.xreadBuffer("COUNT", FRAMES_PER_READ, "BLOCK", waitMs, "STREAMS", this.#key, 0);
    const entries = reply?.[0][1] ?? [];
    for (const [, [, header, , bytes]] of entries) {
      this.#accept(parse(Frame, String(header), "A result"), bytes ?? Buffer.alloc(0));
    }
    // Only now, so that a crash loses no finished job.
    if (entries.length > 0) await this.reader.xdel(this.#key, ...entries.map(([id]) => id));
    return entries.length;
  }

  /** Handles every frame that has been sent so far. */
  async catchUp(): Promise<void> {
    for (let left = await this.reader.xlen(this.#key); left > 0; ) left -= (await this.receive(1)) || left;
  }

  #accept({ index, attempt, sequence, part }: Frame, bytes: Buffer): void {
    if (index >= this.jobs) throw new RegrainError("bad-message", `A result is for job ${index + 1} of ${this.jobs}.`);
    if (this.finished.has(index)) return;
    if (part.kind === "error") {
      const { message, details } = part.error;
      if (part.passedOn)
        this.session.notify({ code: String(details.code), message: `${message} Other workers take its jobs.` });
      else this.errors.set(index, reviveError(part.error));
      return;
    }
    const draft = this.writes ? draftPath(this.journal.folder, attempt) : undefined;
    if (sequence === 0 && !this.#transfers.has(attempt)) {
      this.#transfers.set(attempt, { index, draft, output: [], sequence });
      // A killed coordinator may have begun this very draft.
      if (draft && part.kind === "file") rmSync(draft, { force: true });
    }
    const transfer = this.#transfers.get(attempt);
    // This is a frame sent twice, or one whose start went to a killed coordinator. In that case the job is run again.
    if (transfer?.sequence !== sequence) return;
    transfer.sequence++;
    if (part.kind !== "file") transfer.output.push(bytes);
    else if (draft) appendFileSync(draft, bytes);
    if (part.kind !== "done") return;
    // A draft that has gone missing leaves the job unfinished, and it is run again.
    if (draft && !hasSize(draft, part.fileSize)) return;
    if (draft && this.session.sharedDisk !== undefined && !part.onSharedDisk) this.session.notify(NOT_SHARED);
    this.journal.write(index, Buffer.concat(transfer.output), draft);
    this.finished.add(index);
    this.errors.delete(index);
    this.#forget(index);
  }

  #forget(index: number): void {
    for (const [attempt, transfer] of this.#transfers) {
      if (transfer.index !== index) continue;
      this.#transfers.delete(attempt);
      if (transfer.draft) rmSync(transfer.draft, { force: true });
    }
  }
}

function hasSize(draft: string, size: number): boolean {
  if (size === 0) appendFileSync(draft, "");
  return statSync(draft, { throwIfNoEntry: false })?.size === size;
}
