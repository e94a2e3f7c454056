import type * as t from "io-ts";
import type { Registry } from "../registry/registry.js";
import { checkFits, type MemoryNeed } from "./memory.js";

/**
 * A kind of work that can run anywhere. Inputs, jobs and outputs are plain data (JSON values, any double, typed arrays),
 * and a job's output depends on nothing but the input and the job.
 */
export interface Task<Input = unknown, Job = unknown, Output = unknown> {
  readonly name: string;
  /** For data that comes from another process. */
  readonly codecs: {
    readonly input: t.Decoder<unknown, Input>;
    readonly job: t.Decoder<unknown, Job>;
    readonly output: t.Decoder<unknown, Output>;
  };
  /** Called once per worker and batch. An expected failure is thrown as a `RegrainError`. */
  prepare(input: Input, registry: Registry): JobRunner<Job, Output>;
}

export interface JobRunner<Job, Output> {
  /** `write` appends to the job's file, and is done with the bytes when it returns. */
  run(job: Job, write: (bytes: Uint8Array) => void): Output;
}

/** Jobs that share one input, which may be large. */
export interface Batch<Input, Job, Output> {
  readonly task: Task<Input, Job, Output>;
  readonly input: Input;
  readonly jobs: readonly Job[];
  /** For a task that writes: the path at which each job's bytes must be once its output is yielded. */
  readonly files?: readonly string[];
  /** A rough guess at the whole batch's time on one core, to tell whether threads are worth starting. */
  readonly seconds: number;
  /** What the largest job takes. An executor runs no more jobs at once than fit, and refuses if not even one does. */
  readonly memory?: MemoryNeed;
}

export interface Executor {
  /** Yields one output per job in the order of the jobs, or throws the error of a job that failed. */
  run<Input, Job, Output>(batch: Batch<Input, Job, Output>): AsyncIterable<Output>;
}

/** Runs jobs one after the other on the calling thread. It has no disk, so it takes no task that writes. */
export function inlineExecutor(registry: Registry): Executor {
  const refuse = (): never => {
    throw new Error("The inline executor cannot write files; use @regrain/threads.");
  };
  return {
    async *run<Input, Job, Output>({ task, input, jobs, memory }: Batch<Input, Job, Output>): AsyncIterable<Output> {
      if (memory) checkFits(memory);
      const runner = task.prepare(input, registry);
      for (const job of jobs) yield runner.run(job, refuse);
    },
  };
}
