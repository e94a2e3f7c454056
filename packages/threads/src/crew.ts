import { RegrainError } from "@regrain/core";
import type { Piscina } from "piscina";
import { closedError, type Outcome, reviveError } from "./errors.js";
import type { HostModule } from "./host.js";
import type { Contents, Delivery, Order, Work } from "./messages.js";
import { share } from "./share.js";

/** Worker threads that start when they are first needed. */
export class Crew {
  readonly #size: number;
  readonly #host: HostModule;
  readonly #listeners = new Map<number, (delivery: Delivery) => void>();
  #pool: Promise<Piscina> | undefined;
  #works = 0;
  #busy = 0;
  readonly #waiting: (() => void)[] = [];

  constructor(size: number, host: HostModule) {
    if (!Number.isInteger(size) || size < 1) {
      throw new RegrainError("bad-workers", `The number of workers must be a whole number from 1 up, not ${size}.`);
    }
    this.#size = size;
    this.#host = host;
  }

  load(task: string, contents: Contents, listener?: (delivery: Delivery) => void): Work {
    const id = this.#works++;
    if (listener) this.#listeners.set(id, listener);
    return { id, task, contents: share(contents), released: new Int32Array(new SharedArrayBuffer(4)) };
  }

  release(work: Work): void {
    Atomics.store(work.released, 0, 1);
    this.#listeners.delete(work.id);
  }

  async send(order: Order, signal?: AbortSignal): Promise<unknown> {
    const starting = this.start();
    // Orders wait here: in piscina's own queue they would be stranded if every thread died.
    if (this.#busy++ >= this.#size) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await this.#dispatch(starting, order, signal);
    } finally {
      this.#busy--;
      this.#waiting.shift()?.();
    }
  }

  async #dispatch(starting: Promise<Piscina>, order: Order, signal?: AbortSignal): Promise<unknown> {
    const pool = await starting;
    if (this.#pool !== starting) throw closedError();
    const outcome: Outcome = await pool.run(order, { signal }).catch((cause: Error) => {
      if (this.#pool !== starting || signal?.aborted) throw closedError();
      throw cause.name === "DataCloneError" ? cause : threadDied(cause);
    });
    if ("error" in outcome) throw reviveError(outcome.error);
    return outcome.output;
  }

  start(): Promise<Piscina> {
    this.#pool ??= import("piscina").then(({ Piscina }) => {
      const pool = new Piscina({
        // By way of dist, so that the path also holds when tests load this file from src.
        filename: new URL("../dist/entry.cjs", import.meta.url).href,
        workerData: { module: this.#host.module.href, args: this.#host.args },
        minThreads: 0,
        maxThreads: this.#size,
        idleTimeout: Number.POSITIVE_INFINITY,
        recordTiming: false,
      });
      pool.on("message", (delivery?: Delivery) => delivery && this.#listeners.get(delivery.regrainWork)?.(delivery));
      // A thread that dies while idle is replaced; one that dies at work rejects its order.
      pool.on("error", () => {});
      return pool;
    });
    return this.#pool;
  }

  /** Ends every thread, even in mid-job. The next order starts new ones. */
  async stop(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.destroy();
  }
}

function threadDied(cause: Error): RegrainError {
  const memory = "code" in cause && cause.code === "ERR_WORKER_OUT_OF_MEMORY";
  const cure = memory ? "Allow more with NODE_OPTIONS=--max-old-space-size=MB." : "Check the plugins in use.";
  return new RegrainError("thread-died", `A worker thread died: ${cause.message}. ${cure}`, { cause });
}
