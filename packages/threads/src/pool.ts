import { Crew } from "./crew.js";
import { closedError } from "./errors.js";
import type { HostModule } from "./host.js";

/** Threads for jobs that arrive one by one, as they do from a queue. None runs on the calling thread. */
export interface ThreadPool {
  /** Shares the input of the host's task of that name. Each thread prepares it once. */
  load(task: string, input: unknown): LoadedTask;
  close(): Promise<void>;
}

export interface JobOptions {
  /** Takes what the job writes. */
  readonly file?: string;
  /** Removes the file's name before writing, for a caller that holds it open: a crash then leaves nothing on disk. */
  readonly unlink?: boolean;
  /** Aborting ends the job's thread. */
  readonly signal?: AbortSignal;
}

export interface LoadedTask {
  run(job: unknown, options?: JobOptions): Promise<unknown>;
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
        run: (job, { file, unlink, signal } = {}) =>
          closed ? Promise.reject(closedError()) : crew.send({ work, job, file, unlink }, signal),
        release: () => crew.release(work),
      };
    },
    close(): Promise<void> {
      closed = true;
      return crew.stop();
    },
  };
}
