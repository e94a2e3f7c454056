import { createHash, randomBytes } from "node:crypto";
import { decode, RegrainError, unwrap } from "@regrain/core";
import type { ErrorRecord } from "@regrain/threads";
import * as t from "io-ts";

/** Rises with any change to the messages. */
export const PROTOCOL = 1;
/** The most bytes of input or result in one Redis value. Redis's own limit can be set no lower than 1 MiB. */
export const CHUNK = 1 << 18;

const count = t.refinement(t.number, (value) => Number.isSafeInteger(value) && value >= 0, "a whole number");
// Ids become part of keys and file names.
const id = t.refinement(t.string, (text) => /^[0-9a-f]{16}$/.test(text), "16 hexadecimal digits");

export function newId(): string {
  return randomBytes(8).toString("hex");
}

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/**
 * The data of a BullMQ job. `folder` is the path of the run's journal within the shared disk. `unfit` has the ids of
 * the workers that had no room for the job, each with what it said. `memoryCure` is set if the last lacked memory.
 */
export const Ticket = t.intersection([
  t.type({ run: id, index: count }),
  t.partial({ folder: t.string, unfit: t.record(t.string, t.string), memoryCure: t.string }),
]);
export type Ticket = t.TypeOf<typeof Ticket>;

export const Versioned = t.type({ protocol: t.number });

/** What a run is. It names a task and plugins, which a worker only ever looks up among its own. */
export const Manifest = t.intersection([
  t.type({
    protocol: t.literal(PROTOCOL),
    task: t.string,
    plugins: t.array(t.type({ name: t.string, version: t.string })),
    writes: t.boolean,
    /** Of the packed `Contents`. */
    hash: t.string,
    chunks: count,
  }),
  t.partial({ memory: t.type({ bytes: t.number, subject: t.string, cure: t.string }) }),
]);
export type Manifest = t.TypeOf<typeof Manifest>;

export const Contents = t.type({ input: t.unknown, jobs: t.UnknownArray });

const errorRecord: t.Type<ErrorRecord> = t.recursion("an error", () =>
  t.intersection([
    t.type({
      expected: t.boolean,
      name: t.string,
      message: t.string,
      details: t.record(t.string, t.union([t.string, t.number])),
    }),
    t.partial({ stack: t.string, cause: errorRecord }),
  ]),
);

/** An attempt at a job sends its file, then its packed output, then ends with `done`, which holds the last of it. */
const Part = t.union([
  t.type({ kind: t.keyof({ file: null, output: null }) }),
  t.type({ kind: t.literal("done"), fileSize: count, onSharedDisk: t.boolean }),
  // With `passedOn`, the job has not ended: another worker gets it.
  t.intersection([t.type({ kind: t.literal("error"), error: errorRecord }), t.partial({ passedOn: t.boolean })]),
]);
export type Part = t.TypeOf<typeof Part>;

/** The header of one entry of a run's results. */
export const Frame = t.type({ index: count, attempt: id, sequence: count, part: Part });
export type Frame = t.TypeOf<typeof Frame>;

export function check<T>(codec: t.Decoder<unknown, T>, value: unknown, subject: string): T {
  return unwrap(decode(codec, value, "bad-message", `${subject} from the queue cannot be used`));
}

export function parse<T>(codec: t.Decoder<unknown, T>, json: string, subject: string): T {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw new RegrainError("bad-message", `${subject} from the queue is not JSON.`);
  }
  return check(codec, value, subject);
}
