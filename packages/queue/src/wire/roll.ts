import type { Redis } from "ioredis";
import { listWorkers, type Presence, readPulses } from "./presence.js";

/** A worker whose pulse stands still for this long counts as absent. It beats every second. */
const SILENCE_MS = 5000;

/** Tells the workers that answer from those that are only connected, by comparing one call with the last. */
export class Roll {
  #pulses = new Map<string, { readonly beat: number; readonly since: number }>();

  constructor(
    private readonly redis: Redis,
    private readonly database: number,
  ) {}

  async call(): Promise<{ awake: Presence[]; silent: number }> {
    const now = Date.now();
    const [workers, beats] = await Promise.all([
      listWorkers(this.redis, this.database),
      readPulses(this.redis, this.database),
    ]);
    this.#pulses = new Map(
      [...beats].map(([id, beat]) => {
        const last = this.#pulses.get(id);
        return [id, last?.beat === beat ? last : { beat, since: now }];
      }),
    );
    // A worker of an earlier release has no pulse, and is taken to be awake.
    const awake = workers.filter(({ id }) => now - (this.#pulses.get(id)?.since ?? now) < SILENCE_MS);
    return { awake, silent: workers.length - awake.length };
  }
}
