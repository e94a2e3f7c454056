import type { Batch, Executor, Registry } from "@regrain/core";
import { checkFits, memoryLeft } from "@regrain/core/internal";
import { BatchRun } from "./batch-run.js";
import { Crew } from "./crew.js";
import { closedError } from "./errors.js";
import type { HostModule } from "./host.js";
import { plan } from "./plan.js";

export interface ThreadOptions {
  /** How many jobs may run at once, if memory allows. With 1, all of them run on the calling thread. */
  readonly workers: number;
  /** For jobs on the calling thread. It must hold the same plugins as the host's. */
  readonly registry: Registry;
  readonly host: HostModule;
  /** Sends every job to a worker thread, however small the batch. Meant for tests. */
  readonly alwaysThreads?: boolean;
}

export interface ThreadExecutor extends Executor {
  /** Ends the threads. A batch under way throws `cancelled`, and its unfinished files are removed. */
  close(): Promise<void>;
}

export function threadExecutor({ workers, registry, host, alwaysThreads = false }: ThreadOptions): ThreadExecutor {
  const crew = new Crew(workers, host);
  const runs = new Set<Pick<BatchRun<unknown, unknown, unknown>, "fail" | "finish">>();
  let closed = false;
  // Measured once, since what a finished batch leaves behind is freed only when it is needed.
  let room: number | undefined;
  const jobsThatFit = ({ memory }: Pick<Batch<unknown, unknown, unknown>, "memory">): number => {
    if (!memory?.bytes) return Infinity;
    room ??= memoryLeft();
    checkFits(memory, room);
    return Math.floor(room / memory.bytes);
  };
  return {
    async *run<Input, Job, Output>(batch: Batch<Input, Job, Output>): AsyncIterable<Output> {
      if (closed) throw closedError();
      if (batch.jobs.length === 0) return;
      const hands = Math.min(workers, jobsThatFit(batch));
      const run = new BatchRun(batch, (jobs, seconds) => plan(hands, jobs, seconds, alwaysThreads), registry, crew);
      runs.add(run);
      try {
        yield* run.outputs();
      } finally {
        await run.finish(() => (runs.size === 1 ? crew.stop() : undefined));
        runs.delete(run);
      }
    },
    async close(): Promise<void> {
      closed = true;
      for (const run of runs) run.fail(closedError());
      await crew.stop();
      await Promise.all([...runs].map((run) => run.finish(() => undefined)));
    },
  };
}
