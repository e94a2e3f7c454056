import { RegrainError } from "@regrain/core";
import { listWorkers, RUNTIME } from "../wire/presence.js";
import type { Session } from "./session.js";

/** Keeps count of the workers' threads, and speaks up when there are none. */
export class Census {
  threads = 0;
  #emptySince: number | undefined;

  constructor(private readonly session: Session) {}

  async update(): Promise<void> {
    const { redis, address, notify } = this.session;
    const workers = await listWorkers(redis, address.database);
    this.threads = workers.reduce((sum, { threads }) => sum + threads, 0);
    if (this.threads > 0) this.#emptySince = undefined;
    for (const { runtime } of workers.filter((worker) => worker.runtime !== RUNTIME)) {
      const message = `A worker runs on ${runtime} and this machine on ${RUNTIME}, so last digits may differ from a local run's.`;
      notify({ code: "other-runtime", message });
    }
  }

  /** To be called while jobs are waiting. */
  demandWorkers(): void {
    if (this.threads > 0) return;
    const { address, notify, waitSeconds } = this.session;
    const problem = `The queue at ${address.label} has no workers`;
    const cure = "Start one with `regrain worker --queue URL`";
    this.#emptySince ??= Date.now();
    if (Date.now() - this.#emptySince >= 1000 * waitSeconds) {
      throw new RegrainError(
        "no-workers",
        `${problem} after ${waitSeconds} s. ${cure}, or wait longer (--queue-wait).`,
      );
    }
    notify({ code: "no-workers", message: `${problem}. ${cure}. Waiting up to ${waitSeconds} s.` });
  }
}
