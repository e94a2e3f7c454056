import { closeSync, openSync, writeSync } from "node:fs";

/** Appends to a file, and is done with the bytes when it returns. */
export type Write = (bytes: Uint8Array) => void;

const CAPACITY = 1 << 18;
const LONGEST_NUMBER = 32;
const ZERO = 48;

/** Gathers small pieces of text into large writes. */
export class ByteSink {
  private readonly buffer: Buffer = Buffer.allocUnsafe(CAPACITY);
  private readonly write: Write;
  private used = 0;

  constructor(write: Write) {
    this.write = write;
  }

  byte(value: number): void {
    if (this.used === CAPACITY) this.flush();
    this.buffer[this.used++] = value;
  }

  bytes(from: Uint8Array, start = 0, end: number = from.length): void {
    if (this.used + end - start > CAPACITY) this.flush();
    if (end - start > CAPACITY) {
      this.write(from.subarray(start, end));
      return;
    }
    // Pieces are a few bytes long, for which a loop beats a native copy.
    const { buffer } = this;
    let { used } = this;
    for (let at = start; at < end; at++) buffer[used++] = from[at];
    this.used = used;
  }

  text(text: string): void {
    if (this.used + 3 * text.length > CAPACITY) this.flush();
    if (3 * text.length > CAPACITY) this.write(Buffer.from(text));
    else this.used += this.buffer.write(text, this.used);
  }

  /** The shortest digits that read back as the same double. */
  number(value: number): void {
    if (this.used + LONGEST_NUMBER > CAPACITY) this.flush();
    const { buffer } = this;
    let { used } = this;
    if (value >= 0 && (value | 0) === value) {
      for (let rest = value; rest >= 10; rest = (rest / 10) | 0) used++;
      for (let rest = value, at = used; at >= this.used; rest = (rest / 10) | 0) buffer[at--] = ZERO + (rest % 10);
      used++;
    } else {
      const digits = String(value);
      for (let at = 0; at < digits.length; at++) buffer[used++] = digits.charCodeAt(at);
    }
    this.used = used;
  }

  flush(): void {
    if (this.used > 0) this.write(this.buffer.subarray(0, this.used));
    this.used = 0;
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
