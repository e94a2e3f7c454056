import { existsSync, realpathSync } from "node:fs";
import { open, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { RegrainError } from "@regrain/core";
import type { JobOptions } from "@regrain/threads";
import { draftPath, isWithin } from "../wire/drafts.js";
import { CHUNK, check, type Ticket } from "../wire/messages.js";
import { pack } from "../wire/pack.js";
import { storing } from "./disk.js";
import type { Outbox } from "./outbox.js";
import type { JoinedRun } from "./runs.js";
import { Abandoned } from "./workplace.js";

type Compute = (options?: JobOptions) => Promise<Buffer>;

/** Runs one job on a thread, which leaves the main thread free to renew the job's lock, and sends its result. */
export async function perform(run: JoinedRun, ticket: Ticket, outbox: Outbox, sharedDisk?: string): Promise<void> {
  if (ticket.index >= run.jobs.length) {
    throw new RegrainError("bad-message", `There is no job ${ticket.index + 1} among ${run.jobs.length}.`);
  }
  const job = check(run.task.codecs.job, run.jobs[ticket.index], "A job");
  const compute: Compute = (options) =>
    run.loaded.run(job, { ...options, signal: run.signal }).then(pack, (error) => {
      throw run.signal.aborted ? new Abandoned() : error;
    });
  if (!run.writes) return outbox.finish(await compute(), 0, false);
  const folder = sharedFolder(ticket, sharedDisk);
  if (folder === undefined) {
    const spool = join(tmpdir(), `regrain-${outbox.attempt}`);
    return storing(spool, `its temporary folder ${tmpdir()}`, () => throughRedis(compute, outbox, spool));
  }
  const draft = draftPath(folder, outbox.attempt);
  return storing(draft, `the shared disk ${sharedDisk}`, () => toSharedDisk(compute, outbox, draft));
}

/** The run's journal on this machine. It bears the run's id, so to find it proves that the disk is shared. */
function sharedFolder({ run, folder }: Ticket, sharedDisk: string | undefined): string | undefined {
  if (folder === undefined || sharedDisk === undefined || !existsSync(resolve(sharedDisk, folder))) return undefined;
  const path = realpathSync(resolve(sharedDisk, folder));
  return path.endsWith(`-${run}`) && isWithin(sharedDisk, path) ? path : undefined;
}

async function toSharedDisk(compute: Compute, outbox: Outbox, draft: string): Promise<void> {
  try {
    const output = await compute({ file: draft });
    await outbox.finish(output, (await stat(draft)).size, true);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

/** A job cannot pause, so it writes to a nameless local file, which is then sent at the coordinator's pace. */
async function throughRedis(compute: Compute, outbox: Outbox, file: string): Promise<void> {
  const spool = await open(file, "wx+", 0o600);
  try {
    const output = await compute({ file, unlink: true });
    const buffer = Buffer.allocUnsafe(CHUNK);
    for (let size = 0; ; ) {
      const { bytesRead } = await spool.read(buffer, 0, CHUNK, size);
      if (bytesRead === 0) return await outbox.finish(output, size, false);
      await outbox.send({ kind: "file" }, buffer.subarray(0, bytesRead));
      size += bytesRead;
    }
  } finally {
    await spool.close();
    await rm(file, { force: true });
  }
}
