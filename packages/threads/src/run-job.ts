import { closeSync, openSync, unlinkSync, writeFileSync } from "node:fs";
import type { JobRunner } from "@regrain/core";

/** Runs one job on the calling thread, and streams what it writes to `file`. */
export function runJob<Job, Output>(
  runner: JobRunner<Job, Output>,
  job: Job,
  file: string | undefined,
  unlink = false,
): Output {
  if (file === undefined) return runner.run(job, refuse);
  const descriptor = openSync(file, "w");
  try {
    if (unlink) unlinkSync(file);
    return runner.run(job, (bytes) => writeFileSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

function refuse(): never {
  throw new Error("This task writes, so its batch needs `files`.");
}
