import { mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Batch, JobRunner, Registry } from "@regrain/core";
import type { Crew } from "./crew.js";
import { reviveError } from "./errors.js";
import type { Work } from "./messages.js";
import type { Plan } from "./plan.js";
import { runJob } from "./run-job.js";
import { available, createTickets, setLimit, take, taken } from "./tickets.js";

type Ending<Output> = { readonly output: Output } | { readonly error: unknown };

/** Until jobs have run for this many seconds, their times say more about the compiler than about them. */
const WARM_UP = 0.2;

/** One batch under way: starts jobs within the window, and puts their outputs in order. */
export class BatchRun<Input, Job, Output> {
  readonly #tickets = createTickets();
  readonly #endings = new Map<number, Ending<Output>>();
  readonly #orders = new Set<Promise<unknown>>();
  /** Jobs write here, so that a file under its final name is always whole. */
  readonly #drafts: readonly string[] | undefined;
  #work: Work | undefined;
  #runner: JobRunner<Job, Output> | undefined;
  #failure: { readonly error: unknown } | undefined;
  #plan: Plan;
  #secondsHere = 0;
  #jobsHere = 0;
  #due = 0;
  #wake = (): void => {};

  constructor(
    private readonly batch: Batch<Input, Job, Output>,
    private readonly planFor: (jobs: number, seconds: number) => Plan,
    private readonly registry: Registry,
    private readonly crew: Crew,
  ) {
    this.#plan = planFor(batch.jobs.length, batch.seconds);
    this.#drafts = batch.files?.map((file) => `${file}.part`);
  }

  async *outputs(): AsyncGenerator<Output> {
    const { jobs, files } = this.batch;
    for (const folder of new Set(files?.map((file) => dirname(file)))) mkdirSync(folder, { recursive: true });

    while (this.#due < jobs.length) {
      const ending = await this.#awaitDue();
      if ("error" in ending) throw ending.error;
      if (files && this.#drafts) renameSync(this.#drafts[this.#due], files[this.#due]);
      this.#endings.delete(this.#due++);
      yield ending.output;
    }
  }

  /** Starts no more jobs, and makes `outputs` throw. */
  fail(error: unknown): void {
    this.#failure ??= { error };
    setLimit(this.#tickets, 0);
    this.#wake();
  }

  /** Leaves no job running and no draft behind. `interrupt` may end the threads rather than wait for them. */
  async finish(interrupt: () => Promise<void> | undefined): Promise<void> {
    setLimit(this.#tickets, 0);
    if (this.#due < this.batch.jobs.length) {
      if (this.#orders.size > 0) await interrupt();
      await Promise.all(this.#orders);
      for (const draft of this.#drafts?.slice(this.#due, taken(this.#tickets)) ?? []) rmSync(draft, { force: true });
    }
    if (this.#work) this.crew.release(this.#work);
  }

  async #awaitDue(): Promise<Ending<Output>> {
    for (;;) {
      if (this.#plan.threads > 0 && !this.#work) await this.crew.start();
      if (this.#failure) return this.#failure;
      setLimit(this.#tickets, Math.min(this.batch.jobs.length, this.#due + this.#plan.window));
      this.#callThreads();
      const ending = this.#endings.get(this.#due);
      if (ending) return ending;
      if (this.#plan.main && available(this.#tickets) > 0) {
        // The event loop's turn lets in signals, progress timers and the threads' outputs.
        await nextTurn();
        if (!this.#endings.has(this.#due)) this.#runHere();
      } else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
          // The pool lets the process exit when it has no order, though the last output may still be on its way.
          if (this.#orders.size === 0) setImmediate(resolve);
        });
      }
    }
  }

  #runHere(): void {
    const index = take(this.#tickets);
    if (index === undefined) return;
    try {
      this.#runner ??= this.batch.task.prepare(this.batch.input, this.registry);
      const start = performance.now();
      this.#endings.set(index, { output: runJob(this.#runner, this.batch.jobs[index], this.#drafts?.[index]) });
      this.#learn((performance.now() - start) / 1000);
    } catch (error) {
      this.#endings.set(index, { error });
    }
  }

  /** Calls for more threads when jobs prove slower than the estimate, which knows nothing of a plugin's speed. */
  #learn(seconds: number): void {
    this.#secondsHere += seconds;
    this.#jobsHere++;
    const left = this.batch.jobs.length - taken(this.#tickets);
    if (this.#secondsHere < WARM_UP || left === 0) return;
    const revised = this.planFor(left, (left * this.#secondsHere) / this.#jobsHere);
    if (revised.threads > this.#plan.threads) this.#plan = revised;
  }

  #callThreads(): void {
    const wanted = Math.min(this.#plan.threads - this.#orders.size, available(this.#tickets));
    for (let count = 0; count < wanted; count++) {
      this.#work ??= this.#load();
      const order: Promise<unknown> = this.crew
        .send({ work: this.#work, tickets: this.#tickets })
        .catch((error) => this.fail(error))
        .finally(() => {
          this.#orders.delete(order);
          this.#wake();
        });
      this.#orders.add(order);
    }
  }

  #load(): Work {
    const { task, input, jobs } = this.batch;
    return this.crew.load(task.name, { input, jobs, files: this.#drafts }, ({ index, outcome }) => {
      this.#endings.set(
        index,
        "error" in outcome ? { error: reviveError(outcome.error) } : (outcome as Ending<Output>),
      );
      this.#wake();
    });
  }
}
