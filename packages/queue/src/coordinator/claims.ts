import type { Redis } from "ioredis";
import { countCoordinators, runChannel } from "../wire/presence.js";
import { findJournals, Journal } from "./journal.js";
import type { Session } from "./session.js";

/** The journals that one executor holds. It keeps them until it closes, since a command may run many batches. */
export class Claims {
  readonly #held = new Map<string, { readonly journal: Journal; state: "running" | "finished" | "stopped" }>();

  constructor(
    private readonly session: Session,
    private readonly subscriber: Redis,
    private readonly directory: string,
  ) {}

  /** Takes over an earlier run of the same batch, unless its coordinator still lives. Else it starts a new run. */
  async claim(fingerprint: string): Promise<Journal> {
    for (const journal of findJournals(this.directory, fingerprint)) if (await this.#take(journal)) return journal;
    for (;;) {
      const journal = new Journal(this.directory, fingerprint);
      if (await this.#take(journal)) return journal;
    }
  }

  leave(journal: Journal, finished: boolean): void {
    this.#held.set(journal.run, { journal, state: finished ? "finished" : "stopped" });
  }

  removeIfAllFinished(): void {
    const held = [...this.#held.values()];
    if (held.every(({ state }) => state === "finished")) for (const { journal } of held) journal.remove();
  }

  async #take(journal: Journal): Promise<boolean> {
    const { redis, address } = this.session;
    const own = this.#held.get(journal.run);
    if (own?.state === "running") return false;
    this.#held.set(journal.run, { journal, state: "running" });
    if (own) return true;
    const channel = runChannel(address.database, journal.run);
    await this.subscriber.subscribe(channel);
    if ((await countCoordinators(redis, address.database, journal.run)) <= 1) return true;
    await this.subscriber.unsubscribe(channel);
    this.#held.delete(journal.run);
    return false;
  }
}
