import { setTimeout as sleep } from "node:timers/promises";
import { isRegrainError, RegrainError } from "@regrain/core";
import { describeError } from "@regrain/threads";
import { type Job, UnrecoverableError, WaitingError } from "bullmq";
import { check, Ticket } from "../wire/messages.js";
import { countCoordinators } from "../wire/presence.js";
import { Outbox } from "./outbox.js";
import { perform } from "./perform.js";
import type { Runs } from "./runs.js";
import { declareUnfit, hasFitWorker, noFitWorker, Unfit } from "./unfit.js";
import { Abandoned, type Workplace } from "./workplace.js";

/** Failures that may be the machine's fault. Any other `RegrainError` would only repeat itself. */
const TRANSIENT = ["plugin-fault", "thread-died"];
/** Failures that are about this worker, and so name it. */
const REFUSALS = ["version-mismatch", "unknown-task", "bad-message"];
/** How long a thread stands aside, so that a job that it gave back goes to another worker. */
const ASIDE_MS = 250;

/** BullMQ's processor. It throws to have the job tried again; results and final errors go to the run's stream. */
export async function handle(place: Workplace, runs: Runs, job: Job, token: string | undefined): Promise<void> {
  const ticket = readTicket(place, job);
  try {
    const unfit = ticket.unfit?.[place.id] ? ticket : await attempt(place, runs, job, ticket);
    if (unfit) await passOn(place, job, unfit, token);
  } catch (error) {
    if (error instanceof WaitingError) throw error;
    if (place.closing.aborted) {
      await job.moveToWait(token);
      throw new WaitingError();
    }
    if (!(error instanceof Abandoned)) throw error;
  }
}

function readTicket(place: Workplace, job: Job): Ticket {
  try {
    return check(Ticket, job.data, "A job");
  } catch (error) {
    place.log(`Dropped a job. ${(error as Error).message}`);
    throw new UnrecoverableError();
  }
}

/** Gives back a job that this worker is unfit for, at the cost of no attempt, or ends it if nobody else is fit. */
async function passOn(place: Workplace, job: Job, ticket: Ticket, token: string | undefined): Promise<void> {
  if ((await countCoordinators(place.redis, place.database, ticket.run)) === 0) throw new Abandoned();
  if (!(await hasFitWorker(place, ticket))) {
    return new Outbox(place, ticket).send({ kind: "error", error: describeError(noFitWorker(ticket)) });
  }
  await job.moveToWait(token);
  await sleep(ASIDE_MS);
  throw new WaitingError();
}

/** Returns a ticket only if the job must be passed on. */
async function attempt(place: Workplace, runs: Runs, job: Job, ticket: Ticket): Promise<Ticket | undefined> {
  try {
    if (job.stalledCounter >= place.attempts) throw workersDied(ticket, job.stalledCounter);
    const run = await runs.join(ticket.run);
    await place.allowance.spend(run.memory, () => perform(run, ticket, new Outbox(place, ticket), place.sharedDisk));
  } catch (error) {
    if (error instanceof Abandoned || place.closing.aborted) throw error;
    if (error instanceof Unfit) return declareUnfit(place, job, ticket, error);
    const record = describeError(error);
    place.log(`Job ${ticket.index + 1} of run ${ticket.run} failed: ${record.message}`);
    const transient = !isRegrainError(error) || TRANSIENT.includes(error.code);
    const made = job.attemptsMade + 1;
    if (transient && made < place.attempts) throw error;
    let { message } = record;
    if (transient) message += ` (worker ${place.name}, attempt ${made} of ${place.attempts})`;
    else if (REFUSALS.includes(error.code)) message += ` (worker ${place.name})`;
    await new Outbox(place, ticket).send({ kind: "error", error: { ...record, message } });
  }
  return undefined;
}

function workersDied({ index }: Ticket, times: number): RegrainError {
  return new RegrainError(
    "workers-died",
    `Job ${index + 1} lost its worker ${times} times. It may need more memory than they have: try fewer --workers on each.`,
  );
}
