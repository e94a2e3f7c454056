import { rmSync } from "node:fs";
import { constants } from "node:os";
import type { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { Worker } from "node:worker_threads";
import { Screen } from "../print/screen.js";
import { type Briefing, leaveWork, PHASE, type Report, type StopRequest } from "./messages.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Together these stay under the two seconds in which a command promises to stop. */
const WIND_UP_MS = 1300;
const TERMINATE_MS = 400;

/**
 * Runs the command on a thread and returns its exit status. This thread computes nothing, so it can always
 * keep the clock running, and answer a signal by ending the other.
 */
export async function supervise(argv: string[]): Promise<number> {
  const briefing = brief();
  const thread = new Worker(new URL("./thread.js", import.meta.url), { argv, workerData: briefing, stdin: true });
  const screen = new Screen();
  const scratch: string[] = [];
  let input: NodeJS.ReadStream | undefined;
  let crash: unknown;
  let forcedStatus: number | undefined;

  thread.on("message", (report: Report) => {
    if (report.kind === "progress") screen.show(report.text);
    else if (report.kind === "scratch") scratch.push(report.folder);
    else if (report.kind === "write") screen.write(report.stream, report.text);
    else {
      input = process.stdin.on("error", (error) => {
        crash = error;
        void thread.terminate();
      });
      input.pipe(thread.stdin as Writable);
    }
  });
  thread.on("error", (error) => {
    crash = error;
  });
  const ended = new Promise<number>((resolve) => thread.once("exit", resolve));
  const endsWithin = (ms: number): Promise<boolean> =>
    Promise.race([ended.then(() => true), sleep(ms, false, { ref: false })]);

  function tidy(): void {
    screen.close();
    input?.destroy();
    for (const folder of scratch) discard(folder);
    for (const signal of SIGNALS) process.off(signal, stop);
  }

  async function stop(signal: (typeof SIGNALS)[number]): Promise<void> {
    const phase = leaveWork(briefing.phase, PHASE.stopping);
    if (phase === PHASE.stopping || phase === PHASE.finishing) return;
    const request: StopRequest = { status: 128 + constants.signals[signal] };
    if (phase === PHASE.attentive) {
      thread.postMessage(request);
      if (await endsWithin(WIND_UP_MS)) return;
    }
    forcedStatus = request.status;
    void thread.terminate();
    if (await endsWithin(TERMINATE_MS)) return;
    // The thread is inside a native call, which even process.exit() would wait for.
    tidy();
    process.kill(process.pid, signal);
  }

  for (const signal of SIGNALS) process.on(signal, stop);
  const status = await ended;
  tidy();
  // Imported late, since it brings in commander, which this thread has no other use for.
  return forcedStatus ?? (crash === undefined ? status : (await import("../exit-status.js")).exitStatusFor(crash));
}

function brief(): Briefing {
  const describe = ({ isTTY = false, columns }: NodeJS.WriteStream): Briefing["terminals"]["stdout"] => ({
    isTTY,
    columns,
  });
  return {
    phase: new Int32Array(new SharedArrayBuffer(4)),
    terminals: { stdin: { isTTY: isatty(0) }, stdout: describe(process.stdout), stderr: describe(process.stderr) },
  };
}

function discard(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // The next run there sweeps it up.
  }
}
