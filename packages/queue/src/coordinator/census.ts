import { RegrainError } from "@regrain/core";
import { RUNTIME } from "../wire/presence.js";
import { Roll } from "../wire/roll.js";
import type { Session } from "./session.js";

/** Keeps count of the threads of the workers that answer, and speaks up when there are none. */
export class Census {
  threads = 0;
  #emptySince: number | undefined;
  #silent = 0;
  readonly #roll: Roll;

  constructor(private readonly session: Session) {
    this.#roll = new Roll(session.redis, session.address.database);
  }

  async update(): Promise<void> {
    const { notify } = this.session;
    const { awake: workers, silent } = await this.#roll.call();
    this.#silent = silent;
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
    const problem = `The queue at ${address.label} has no workers${this.#silent > 0 ? " that answer" : ""}`;
    const cure =
      this.#silent > 0
        ? `${this.#silent} ${this.#silent === 1 ? "is" : "are"} connected, but frozen or cut off. Wake or restart one`
        : "Start one with `regrain worker --queue URL`";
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
