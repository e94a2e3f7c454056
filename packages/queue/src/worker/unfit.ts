import { RegrainError } from "@regrain/core";
import { describeError } from "@regrain/threads";
import type { Job } from "bullmq";
import type { Ticket } from "../wire/messages.js";
import { Outbox } from "./outbox.js";
import type { Workplace } from "./workplace.js";

const DISK_CURE = "Make room there, or give the worker another folder (TMPDIR or --queue-shared-disk).";

/** This worker has no room for a job, on disk or, if there is a `memoryCure`, in memory. Another one may. */
export class Unfit extends Error {
  constructor(
    message: string,
    readonly memoryCure?: string,
  ) {
    super(message);
  }
}

/** Notes on the job that this worker is unfit for it, and tells the coordinator. Returns the new ticket. */
export async function declareUnfit(place: Workplace, job: Job, ticket: Ticket, fault: Unfit): Promise<Ticket> {
  const message = `Worker ${place.name} ${fault.message}.`;
  place.log(message);
  const marked = { ...ticket, unfit: { ...ticket.unfit, [place.id]: message }, memoryCure: fault.memoryCure };
  await job.updateData(marked);
  if (await hasFitWorker(place, marked)) {
    const error = describeError(new RegrainError(codeFor(marked), message));
    await new Outbox(place, ticket).send({ kind: "error", error, passedOn: true });
  }
  return marked;
}

export async function hasFitWorker({ roll }: Workplace, { unfit = {} }: Ticket): Promise<boolean> {
  return (await roll.call()).awake.some(({ id }) => !(id in unfit));
}

export function noFitWorker(ticket: Ticket): RegrainError {
  const { index, unfit = {}, memoryCure } = ticket;
  const message = `No worker has room for job ${index + 1}. ${Object.values(unfit).join(" ")} ${memoryCure ?? DISK_CURE}`;
  return new RegrainError(codeFor(ticket), message);
}

const codeFor = ({ memoryCure }: Ticket): string => (memoryCure === undefined ? "worker-disk" : "worker-memory");
