import { closeSync, openSync, writeSync } from "node:fs";
import { MOST_NUMBERS, MOST_TEXT, plainSplice, type Splice, simdSplice } from "./splice.js";

/** Appends to a file, and is done with the bytes when it returns. */
export type Write = (bytes: Uint8Array) => void;

/** Marks the ASCII characters that a format may write as they are. */
export type PlainCharacters = Uint8Array;

/** Pieces are mostly a few bytes long, for which a loop beats a native copy. */
const SHORT_TEXT = 48;
const ASCII = plainCharacters(/./s);

let splice: Splice | undefined;

export function plainCharacters(pattern: RegExp): PlainCharacters {
  return new Uint8Array(128).map((_, code) => Number(pattern.test(String.fromCharCode(code))));
}

/** Gathers small pieces of text into large writes. */
export class ByteSink {
  private readonly buffer: Buffer = Buffer.allocUnsafe(MOST_TEXT);
  private readonly write: Write;
  private used = 0;
  /** Numbers that are yet to be spelt, and where they belong. */
  private readonly numbers = new Float64Array(MOST_NUMBERS);
  private readonly places = new Int32Array(MOST_NUMBERS);
  private pending = 0;

  constructor(write: Write) {
    this.write = write;
  }

  byte(value: number): void {
    if (this.used === MOST_TEXT) this.flush();
    this.buffer[this.used++] = value;
  }

  bytes(from: Uint8Array, start = 0, end: number = from.length): void {
    if (this.used + end - start > MOST_TEXT) this.flush();
    if (end - start > MOST_TEXT) {
      this.write(from.subarray(start, end));
      return;
    }
    const { buffer } = this;
    let { used } = this;
    for (let at = start; at < end; at++) buffer[used++] = from[at];
    this.used = used;
  }

  text(text: string): void {
    if (this.plainText(text, ASCII)) return;
    if (this.used + 3 * text.length > MOST_TEXT) this.flush();
    if (3 * text.length > MOST_TEXT) this.write(Buffer.from(text));
    else this.used += this.buffer.write(text, this.used);
  }

  /** Appends the text if it is short and all plain, and tells whether it did. */
  plainText(text: string, plain: PlainCharacters): boolean {
    const { length } = text;
    if (length > SHORT_TEXT) return false;
    if (this.used + length > MOST_TEXT) this.flush();
    const { buffer, used } = this;
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code >= plain.length || plain[code] === 0) return false;
      buffer[used + at] = code;
    }
    this.used = used + length;
    return true;
  }

  /** The shortest digits that read back as the same double. */
  number(value: number): void {
    if (this.pending === MOST_NUMBERS) this.flush();
    this.numbers[this.pending] = value;
    this.places[this.pending++] = this.used;
  }

  flush(): void {
    const { buffer, used, places, numbers, pending } = this;
    [this.used, this.pending] = [0, 0];
    if (used + pending === 0) return;
    splice ??= simdSplice() ?? plainSplice;
    this.write(splice(buffer.subarray(0, used), places.subarray(0, pending), numbers.subarray(0, pending)));
  }
}

/** Creates a file and lets `fill` write it. */
export function writeFileWith(path: string, fill: (write: Write) => void): void {
  const file = openSync(path, "w");
  try {
    fill((bytes) => {
      for (let done = 0; done < bytes.length; ) done += writeSync(file, bytes, done);
    });
  } finally {
    closeSync(file);
  }
}
