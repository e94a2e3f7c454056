import { mkdirSync, realpathSync, rmdirSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join, relative, sep } from "node:path";
import { RegrainError } from "@regrain/core";
import type { Redis } from "ioredis";
import { isWithin } from "../wire/drafts.js";
import { newId } from "../wire/messages.js";
import { countCoordinators, runChannel } from "../wire/presence.js";
import { Journal, namesIn } from "./journal.js";
import type { Session } from "./session.js";

/** A journal's name: its batch's fingerprint, then the id of its run. */
const NAME = /^([0-9a-f]{64})-([0-9a-f]{16})$/;
const MONTH_MS = 30 * 24 * 3600 * 1000;

export function defaultStateDirectory(sharedDisk: string | undefined): string {
  if (sharedDisk !== undefined) return join(sharedDisk, ".regrain-queue");
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "regrain", "queue");
}

/** The state directory, and the journals there that one executor holds. It holds them to its end, over many batches. */
export class State {
  readonly #held = new Map<string, { readonly journal: Journal; status: "running" | "finished" | "stopped" }>();

  constructor(
    private readonly session: Session,
    private readonly subscriber: Redis,
    private readonly directory: string,
  ) {}

  /** Takes over an earlier run of the same batch, unless its coordinator still lives. Else it starts a new run. */
  async claim(fingerprint: string): Promise<Journal> {
    const earlier = namesIn(this.directory).flatMap((name) => {
      const match = NAME.exec(name);
      return match?.[1] === fingerprint ? [match[2]] : [];
    });
    for (;;) {
      const run = earlier.pop() ?? newId();
      const journal = new Journal(join(this.directory, `${fingerprint}-${run}`), run);
      if (!(await this.#take(journal))) continue;
      // Workers on a shared disk may be other users.
      mkdirSync(journal.folder, { recursive: true, mode: this.session.sharedDisk === undefined ? 0o700 : 0o777 });
      return journal;
    }
  }

  /** The journal's path within the shared disk, which other machines may have mounted elsewhere. */
  sharedPath({ folder }: Journal): string | undefined {
    const { sharedDisk } = this.session;
    if (sharedDisk === undefined) return undefined;
    const path = realpathSync(folder);
    if (isWithin(sharedDisk, path)) return relative(sharedDisk, path).replaceAll(sep, "/");
    const message = `${this.directory} is not within the shared disk ${sharedDisk}. Write the output there (--out).`;
    throw new RegrainError("bad-shared-disk", message);
  }

  leave(journal: Journal, finished: boolean): void {
    this.#held.set(journal.run, { journal, status: finished ? "finished" : "stopped" });
  }

  /** Keeps only what a rerun could use, and says so. */
  close(resumable: boolean): void {
    const held = [...this.#held.values()];
    const keep = resumable || held.some(({ status }) => status !== "finished");
    let kept = 0;
    for (const { journal } of held) {
      const jobs = keep ? journal.indices().length : 0;
      if (jobs === 0) journal.remove();
      kept += jobs;
    }
    this.#held.clear();
    if (held.length > 0) this.#prune();
    if (kept === 0) return;
    const message = `Kept ${kept} finished ${kept === 1 ? "job" : "jobs"} in ${this.directory}. Run the same command to go on, or delete that folder.`;
    this.session.notify({ code: "kept", message });
  }

  /** Removes the journals that nobody came back to, and the directory if that empties it. */
  #prune(): void {
    for (const name of namesIn(this.directory).filter((candidate) => NAME.test(candidate))) {
      const path = join(this.directory, name);
      const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - changed > MONTH_MS) rmSync(path, { recursive: true, force: true });
    }
    try {
      rmdirSync(this.directory);
    } catch {
      // It holds another run's journal.
    }
  }

  async #take(journal: Journal): Promise<boolean> {
    const { redis, address } = this.session;
    const own = this.#held.get(journal.run);
    if (own?.status === "running") return false;
    if (!own) {
      const channel = runChannel(address.database, journal.run);
      await this.subscriber.subscribe(channel);
      if ((await countCoordinators(redis, address.database, journal.run)) > 1) {
        await this.subscriber.unsubscribe(channel);
        return false;
      }
      // Another batch of this executor was quicker.
      if (this.#held.has(journal.run)) return false;
    }
    this.#held.set(journal.run, { journal, status: "running" });
    return true;
  }
}
