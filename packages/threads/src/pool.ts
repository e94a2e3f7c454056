import { Crew } from "./crew.js";
import { closedError } from "./errors.js";
import type { HostModule } from "./host.js";

/** Threads for jobs that arrive one by one, as they do from a queue. None runs on the calling thread. */
export interface ThreadPool {
  /** Shares the input of the host's task of that name. Each thread prepares it once. */
  load(task: string, input: unknown): LoadedTask;
  close(): Promise<void>;
}

export interface LoadedTask {
  /** What the job writes goes to `file`. Aborting ends its thread. */
  run(job: unknown, options?: { readonly file?: string; readonly signal?: AbortSignal }): Promise<unknown>;
  /** Lets the threads forget the input. */
  release(): void;
}

export function threadPool(options: { readonly workers: number; readonly host: HostModule }): ThreadPool {
  const crew = new Crew(options.workers, options.host);
  let closed = false;
  return {
    load(task: string, input: unknown): LoadedTask {
      const work = crew.load(task, { input });
      return {
        run: (job, { file, signal } = {}) =>
          closed ? Promise.reject(closedError()) : crew.send({ work, job, file }, signal),
        release: () => crew.release(work),
      };
    },
    close(): Promise<void> {
      closed = true;
      return crew.stop();
    },
  };
}
