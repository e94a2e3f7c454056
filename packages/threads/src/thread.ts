import { parentPort } from "node:worker_threads";
import type { JobRunner } from "@regrain/core";
import { workerData } from "piscina";
import { describeError, type Outcome } from "./errors.js";
import { findTask, type Host, loadHost } from "./host.js";
import type { Contents, Delivery, Order, Work } from "./messages.js";
import { runJob } from "./run-job.js";
import { readShared } from "./share.js";
import { available, type Tickets, take } from "./tickets.js";

interface Prepared extends Omit<Contents, "input"> {
  readonly runner: JobRunner<unknown, unknown>;
}

// Loading starts before the first order, which a busy main thread may be slow to send. That order reports a failure.
const loading: Promise<Host> = loadHost({ module: new URL(workerData.module), args: workerData.args });
loading.catch(() => {});
const prepared = new Map<number, Prepared & Pick<Work, "released">>();

/** The entry point of a worker thread. */
export default async function obey(order: Order): Promise<Outcome> {
  try {
    const host = await loading;
    if ("tickets" in order) return { output: drain(host, order.work, order.tickets) };
    return { output: runJob(prepare(host, order.work).runner, order.job, order.file, order.unlink) };
  } catch (error) {
    return { error: describeError(error) };
  }
}

function drain(host: Host, work: Work, tickets: Tickets): void {
  if (available(tickets) <= 0) return;
  // Preparing comes before taking a job, so that no job waits for it.
  const { runner, jobs, files } = prepare(host, work);
  for (let index = take(tickets); index !== undefined; index = take(tickets)) {
    const deliver = (outcome: Outcome): void =>
      parentPort?.postMessage({ regrainWork: work.id, index, outcome } satisfies Delivery);
    try {
      deliver({ output: runJob(runner, jobs?.[index], files?.[index]) });
    } catch (error) {
      deliver({ error: describeError(error) });
    }
  }
}

function prepare(host: Host, work: Work): Prepared {
  for (const [id, { released }] of prepared) if (id !== work.id && Atomics.load(released, 0)) prepared.delete(id);
  const known = prepared.get(work.id);
  if (known) return known;
  const { input, jobs, files } = readShared(work.contents) as Contents;
  const runner = findTask(host, work.task).prepare(input, host.registry);
  const entry = { runner, jobs, files, released: work.released };
  prepared.set(work.id, entry);
  return entry;
}
