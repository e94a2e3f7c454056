import { CommanderError } from "commander";

const BAD_CALL = 2;
const OTHER_FAULT = 1;
/** Failures of the machine, which the same call may get past another time. */
const NOT_THE_CALL = [
  "disk-full",
  "file-locked",
  "worker-disk",
  "worker-memory",
  "thread-died",
  "workers-died",
  "job-lost",
];

/** Tells the user what went wrong. Only a bug gets a stack trace. */
export async function exitStatusFor(error: unknown): Promise<number> {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_CALL;
  if (error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY") {
    console.error("error: Regrain ran out of memory. Allow more with NODE_OPTIONS=--max-old-space-size=MB.");
    return OTHER_FAULT;
  }
  const { isRegrainError } = await import("@regrain/core");
  const expected = isRegrainError(error);
  if (expected || (error instanceof Error && "syscall" in error)) console.error(`error: ${error.message}`);
  else console.error("Regrain has hit a bug. Please report it with this trace:\n", error);
  return expected && !NOT_THE_CALL.includes(error.code) ? BAD_CALL : OTHER_FAULT;
}
