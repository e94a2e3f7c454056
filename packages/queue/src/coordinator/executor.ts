import { resolve } from "node:path";
import { attemptAsync, type Batch, type Executor, type Registry, type Result, type Warning } from "@regrain/core";
import { Queue } from "bullmq";
import { positive, sharedDiskPath } from "../options.js";
import { parseAddress } from "../wire/address.js";
import { connect, explain, isRedisError } from "../wire/connect.js";
import { QUEUE } from "../wire/keys.js";
import { CHUNK, check, PROTOCOL, sha256 } from "../wire/messages.js";
import { pack, unpack } from "../wire/pack.js";
import { BatchRun, cancelled, type Parcel } from "./batch-run.js";
import type { QueueOptions } from "./options.js";
import type { Session } from "./session.js";
import { defaultStateDirectory, State } from "./state.js";

export interface QueueExecutor extends Executor {
  /** The queue's URL without user and password. */
  readonly address: string;
  /**
   * Stops any batch under way and removes its keys from Redis. Finished jobs stay on disk for a rerun
   * if a batch was left unfinished, or if the caller has more to do and says so with `resumable`.
   * Later calls give the first one's promise.
   */
  close(options?: { readonly resumable?: boolean }): Promise<void>;
}

/** Connects to Redis, and gives an executor that sends every job to the workers there. */
export function queueExecutor(options: QueueOptions): Promise<Result<QueueExecutor>> {
  return attemptAsync(async () => {
    const session = await openSession(options);
    const { address, connectSeconds } = session;
    const subscriber = await connect(address, connectSeconds).catch((error) => {
      session.redis.disconnect();
      throw error;
    });
    const directory = resolve(options.stateDirectory ?? defaultStateDirectory(session.sharedDisk));
    const state = new State(session, subscriber, directory);
    const runs = new Set<BatchRun>();
    let closing: Promise<void> | undefined;

    async function* outputs(parcel: Parcel): AsyncGenerator<Buffer> {
      if (closing) throw cancelled();
      // The paths of the files do not count: a rerun may write to a new staging folder.
      const journal = await state.claim(sha256(JSON.stringify([address.label, parcel.manifest])));
      let run: BatchRun | undefined;
      let yielded = 0;
      try {
        const sharedPath = parcel.files && state.sharedPath(journal);
        run = new BatchRun(session, await connect(address, connectSeconds), journal, parcel, sharedPath);
        runs.add(run);
        if (closing) throw cancelled();
        for await (const output of run.outputs()) {
          yielded++;
          yield output;
        }
      } finally {
        await run?.close();
        if (run) runs.delete(run);
        state.leave(journal, yielded === parcel.jobs);
      }
    }

    async function close(resumable: boolean): Promise<void> {
      try {
        await Promise.all([...runs].map((run) => run.close({ hurry: resumable })));
        state.close(resumable);
      } finally {
        await session.queue.close();
        session.redis.disconnect();
        subscriber.disconnect();
      }
    }

    return {
      address: address.label,
      async *run<Input, Job, Output>(batch: Batch<Input, Job, Output>): AsyncIterable<Output> {
        if (batch.jobs.length === 0) return;
        try {
          for await (const output of outputs(wrap(batch, options.registry))) {
            yield check(batch.task.codecs.output, unpack(output), "A result");
          }
        } catch (error) {
          if (!isRedisError(error)) throw error;
          throw closing ? cancelled() : explain(address, error);
        }
      },
      close({ resumable = false } = {}): Promise<void> {
        closing ??= close(resumable);
        return closing;
      },
    };
  });
}

async function openSession(options: QueueOptions): Promise<Session> {
  const address = parseAddress(options);
  const connectSeconds = positive("connectSeconds", options.connectSeconds);
  const waitSeconds = positive("waitSeconds", options.waitSeconds);
  const sharedDisk = sharedDiskPath(options.sharedDisk);
  const redis = await connect(address, connectSeconds);
  const queue = new Queue(QUEUE.name, { connection: redis, prefix: QUEUE.prefix, skipMetasUpdate: true });
  // Commands report their own failures.
  queue.on("error", () => {});
  const said = new Set<string>();
  const notify = (notice: Warning): void => {
    if (!said.has(notice.message)) options.onNotice?.(notice);
    said.add(notice.message);
  };
  return { address, redis, queue, sharedDisk, waitSeconds, connectSeconds, notify };
}

function wrap<Input, Job, Output>(
  { task, input, jobs, files, memory }: Batch<Input, Job, Output>,
  registry: Registry,
): Parcel {
  const contents = pack({ input, jobs });
  return {
    manifest: {
      protocol: PROTOCOL,
      task: task.name,
      plugins: registry.plugins.map(({ name, version }) => ({ name, version })),
      writes: files !== undefined,
      hash: sha256(contents),
      chunks: Math.ceil(contents.length / CHUNK),
      memory,
    },
    contents,
    jobs: jobs.length,
    files,
  };
}
