import { RegrainError } from "@regrain/core";
import { describeError } from "@regrain/threads";
import type { Job } from "bullmq";
import type { Ticket } from "../wire/messages.js";
import { Outbox } from "./outbox.js";
import type { Workplace } from "./workplace.js";

const FULL = ["disk-full", "ENOSPC", "EDQUOT", "EFBIG"];

/** This worker cannot store a job's file. Another one may. */
export class DiskFault extends Error {}

/** Runs `work`, which writes `file`, and words a failure to do so as this worker's. */
export async function storing(file: string, where: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const { code = "", path, cause } = error as NodeJS.ErrnoException;
    if (FULL.includes(code)) throw new DiskFault(`has no room in ${where}`);
    if (code !== "cannot-write" && path !== file) throw error;
    throw new DiskFault(`cannot write to ${where} (${(cause as NodeJS.ErrnoException | undefined)?.code ?? code})`);
  }
}

/** Notes on the job that this worker is unfit for it, and tells the coordinator. Returns the new ticket. */
export async function declareUnfit(place: Workplace, job: Job, ticket: Ticket, fault: DiskFault): Promise<Ticket> {
  const message = `Worker ${place.name} ${fault.message}.`;
  place.log(message);
  const marked = { ...ticket, unfit: { ...ticket.unfit, [place.id]: message } };
  await job.updateData(marked);
  if (await hasFitWorker(place, marked)) {
    await new Outbox(place, ticket).send({ kind: "error", error: describeError(new Error(message)), passedOn: true });
  }
  return marked;
}

export async function hasFitWorker({ roll }: Workplace, { unfit = {} }: Ticket): Promise<boolean> {
  return (await roll.call()).awake.some(({ id }) => !(id in unfit));
}

export function noFitWorker({ index, unfit = {} }: Ticket): RegrainError {
  const cure = "Make room there, or give the worker another folder (TMPDIR or --queue-shared-disk).";
  return new RegrainError(
    "worker-disk",
    `No worker can store job ${index + 1}. ${Object.values(unfit).join(" ")} ${cure}`,
  );
}
