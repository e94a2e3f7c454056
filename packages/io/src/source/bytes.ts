import { createReadStream, statSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { formatNumber, RegrainError } from "@regrain/core";
import { errorCode, explainSystemError } from "../system-error.js";

export interface Bytes {
  /** Enough of the start to tell the format by. `chunks` begins with it. */
  readonly start: Buffer;
  readonly chunks: AsyncIterable<Buffer>;
  readonly gzipped: boolean;
  /** Set if these are the very bytes of a file on disk, which can then be read in any order. */
  readonly path?: string;
}

const START_BYTES = 4096;
const READ_BYTES = 1 << 20;
const PIECE_BYTES = 1 << 16;

export function displayName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Streams a file, or standard input for "-", and unzips it if it is gzipped. */
export async function openBytes(path: string): Promise<Bytes> {
  const name = displayName(path);
  if (path === "-" && (process.stdin.readableDidRead || process.stdin.isTTY)) {
    const cure = "Pipe one table into Regrain, and give the others as files.";
    throw new RegrainError("cannot-read", `Nothing is waiting on standard input. ${cure}`);
  }
  const bytes = await streamBytes(
    name,
    path === "-" ? process.stdin : inPieces(createReadStream(path, { highWaterMark: READ_BYTES })),
  );
  return path !== "-" && !bytes.gzipped && statSync(path).isFile() ? { ...bytes, path } : bytes;
}

/** Large reads wait for the disk less often, and the rows of a small piece are gone before the collector meets them. */
async function* inPieces(stream: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of stream) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
  }
}

export async function streamBytes(name: string, stream: AsyncIterable<Buffer>): Promise<Bytes> {
  const plain = await peek(explained(stream, name));
  if (!(plain.start[0] === 0x1f && plain.start[1] === 0x8b)) return { ...plain, gzipped: false };
  // An error on either side ends the last stream, and surfaces where that is read.
  const unzipped = pipeline(Readable.from(plain.chunks), createGunzip({ chunkSize: 1 << 16 }), () => {});
  return { ...(await peek(explained(unzipped, name))), gzipped: true };
}

async function* explained(stream: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  try {
    yield* stream;
  } catch (error) {
    if (!errorCode(error)?.startsWith("Z_")) throw explainSystemError(error, "read", name);
    throw new RegrainError("damaged-file", `${name} is a gzip file that is damaged or cut short. Fetch it again.`);
  }
}

async function peek(stream: AsyncGenerator<Buffer>): Promise<Omit<Bytes, "gzipped">> {
  let start = Buffer.alloc(0);
  while (start.length < START_BYTES) {
    const next = await stream.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  return { start, chunks: resume(start, stream) };
}

/** Puts back what was read ahead. Closing the result closes `rest`. */
export async function* resume<T>(first: T, rest: AsyncGenerator<T>): AsyncGenerator<T> {
  try {
    yield first;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

/** The whole content, for a format that cannot be streamed. */
export async function gather({ chunks }: Bytes, name: string, limit: number, cure: string): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) {
      throw new RegrainError("too-large", `${name} is over the limit of ${formatNumber(limit)} bytes. ${cure}`);
    }
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

/** Closes a stream that will not be read. */
export async function discard({ chunks }: Bytes): Promise<void> {
  for await (const _ of chunks) break;
}
