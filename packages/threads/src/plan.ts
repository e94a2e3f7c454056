/** Who works on a batch. */
export interface Plan {
  readonly threads: number;
  readonly main: boolean;
  /** How many jobs may start ahead of the one whose output is due. */
  readonly window: number;
}

/** A thread takes about this many seconds to load, so a shorter batch is over before it could help. */
const THREAD_START = 0.4;
/** A job of more seconds than this would leave the main thread deaf to Ctrl-C for too long. */
const LONG_JOB = 1;
/** Tiny jobs may run this many seconds ahead, so that threads seldom wait for the window to move. */
const LEAD = 0.1;

export function plan(workers: number, jobs: number, seconds: number, alwaysThreads: boolean): Plan {
  const perJob = seconds / jobs;
  const window = workers * Math.max(4, Math.min(256, Math.floor(LEAD / perJob) || 0));
  const hands = Math.min(workers, jobs);
  if (alwaysThreads || (workers > 1 && perJob > LONG_JOB)) return { threads: hands, main: false, window };
  // The main thread has its code loaded and warm, so it stands in for one thread.
  return { threads: seconds > THREAD_START ? hands - 1 : 0, main: true, window };
}
