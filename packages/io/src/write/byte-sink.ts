import { closeSync, openSync, writeSync } from "node:fs";

/** Appends to a file, and is done with the bytes when it returns. */
export type Write = (bytes: Uint8Array) => void;

const CAPACITY = 1 << 18;
const MOST_PENDING = 1 << 12;
const LONGEST_NUMBER = 32;
/** Pieces are mostly a few bytes long, for which a loop beats a native copy. */
const SHORT_TEXT = 24;
const [COMMA, ZERO, LAST_ASCII] = [44, 48, 127];

/** Gathers small pieces of text into large writes. */
export class ByteSink {
  private readonly buffer: Buffer = Buffer.allocUnsafe(CAPACITY);
  private readonly merged: Buffer = Buffer.allocUnsafe(CAPACITY + MOST_PENDING * LONGEST_NUMBER);
  private readonly write: Write;
  private used = 0;
  /** Numbers that are yet to be spelt, and where they belong. JSON spells a list twice as fast as `String` its items. */
  private pending: number[] = [];
  private readonly places = new Int32Array(MOST_PENDING);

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
    const { buffer } = this;
    let { used } = this;
    for (let at = start; at < end; at++) buffer[used++] = from[at];
    this.used = used;
  }

  text(text: string): void {
    if (this.used + 3 * text.length > CAPACITY) this.flush();
    if (3 * text.length > CAPACITY) this.write(Buffer.from(text));
    else if (text.length > SHORT_TEXT || !this.ascii(text)) this.used += this.buffer.write(text, this.used);
  }

  /** The shortest digits that read back as the same double. */
  number(value: number): void {
    if (this.used + LONGEST_NUMBER > CAPACITY || this.pending.length === MOST_PENDING) this.flush();
    if (value >= 0 && (value | 0) === value) this.integer(value);
    else if (Number.isFinite(value)) this.places[this.pending.push(value) - 1] = this.used;
    else this.text(String(value));
  }

  flush(): void {
    const bytes = this.pending.length > 0 ? this.withPending() : this.buffer.subarray(0, this.used);
    [this.used, this.pending] = [0, []];
    if (bytes.length > 0) this.write(bytes);
  }

  /** Appends the text if it is all ASCII. */
  private ascii(text: string): boolean {
    const { buffer, used } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > LAST_ASCII) return false;
      buffer[used + at] = code;
    }
    this.used += text.length;
    return true;
  }

  private integer(value: number): void {
    const { buffer, used } = this;
    let last = used;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) last++;
    for (let rest = value, at = last; at >= used; rest = (rest / 10) | 0) buffer[at--] = ZERO + (rest % 10);
    this.used = last + 1;
  }

  private withPending(): Uint8Array {
    const { buffer, merged, places, pending } = this;
    const digits = Buffer.from(JSON.stringify(pending), "latin1");
    digits[digits.length - 1] = COMMA;
    let from = 0;
    let to = 0;
    for (let number = 0, digit = 1; number < pending.length; number++, digit++) {
      for (const place = places[number]; from < place; ) merged[to++] = buffer[from++];
      while (digits[digit] !== COMMA) merged[to++] = digits[digit++];
    }
    return merged.subarray(0, to + buffer.copy(merged, to, from, this.used));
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
