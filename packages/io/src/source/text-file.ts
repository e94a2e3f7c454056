import { isAscii, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { formatNumber, RegrainError } from "@regrain/core";
import { LIMITS } from "../limits.js";

export interface TextOptions {
  readonly encoding?: string;
  /** The flag that sets `encoding`, if there is one. */
  readonly flag?: string;
  readonly longestLine?: number;
}

const GUESS = "windows-1252";
// How the accented letters and typographic marks of UTF-8 look when they are read as Windows-1252.
const MISREAD_UTF8 = /\u00c3[\u00a0-\u00bf]|\u00e2\u20ac/;
// A buffer's decoder in Node 20 takes Windows-1252 for Latin-1, unless it streams.
const STREAM = { stream: true };

/** The lines of a stream of bytes, whatever their encoding and line ending. */
export class TextFile {
  /** The first line with more than ASCII, if the encoding had to be guessed. */
  guessedFrom?: { readonly line: number; readonly text: string };
  private readonly name: string;
  private readonly chunks: AsyncIterable<Buffer>;
  private readonly options: TextOptions;
  /** Unset as long as all has been ASCII, which every candidate reads alike. */
  private decoder?: TextDecoder;
  private guessed = false;
  private count = 0;

  constructor(name: string, chunks: AsyncIterable<Buffer>, options: TextOptions) {
    this.name = name;
    this.chunks = chunks;
    this.options = options;
  }

  get encoding(): string {
    return this.decoder?.encoding ?? "utf-8";
  }

  async *lines(): AsyncGenerator<string[]> {
    const { longestLine = LIMITS.lineLength } = this.options;
    let unfinished = "";
    let afterReturn = false;
    for await (const piece of this.pieces()) {
      if (piece === "") continue;
      const text = afterReturn && piece.startsWith("\n") ? piece.slice(1) : piece;
      afterReturn = piece.endsWith("\r");
      const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
      lines[0] = unfinished + lines[0];
      if (lines[0].length > longestLine) {
        const problem = `the line is over the limit of ${formatNumber(longestLine)} characters`;
        throw this.fault("too-large", 0, `${problem}. Check that this is a table, with one row per line.`);
      }
      if (text.includes("\0")) {
        const at = lines.findIndex((line) => line.includes("\0"));
        throw this.fault("bad-encoding", at, `this is not text, or not ${this.encoding}. ${this.cure()}`);
      }
      unfinished = lines.pop() ?? "";
      yield this.checked(lines);
    }
    if (unfinished !== "") yield this.checked([unfinished]);
  }

  private async *pieces(): AsyncGenerator<string> {
    let held: Buffer | undefined;
    let first = true;
    for await (const next of this.chunks) {
      const chunk: Buffer = held ? Buffer.concat([held, next]) : next;
      held = undefined;
      if (first) this.declare(chunk);
      first = false;
      if (!this.decoder && isAscii(chunk)) yield chunk.toString("latin1");
      else if (!this.decoder && isAscii(chunk.subarray(0, -3))) held = chunk;
      else yield this.decode(chunk);
    }
    if (held) yield this.decode(held);
    if (this.decoder) yield this.decode();
  }

  /** What the file says of itself outranks the flag. */
  private declare(start: Buffer): void {
    const label = markedEncoding(start) ?? this.options.encoding;
    if (label === undefined) return;
    try {
      this.decoder = new TextDecoder(label, { fatal: true });
    } catch {
      const known = "utf-8, utf-16le, utf-16be, windows-1252, windows-1250, iso-8859-15 or macintosh";
      throw new RegrainError("bad-option", `${this.options.flag}: "${label}" is not known. Use a name like ${known}.`);
    }
  }

  private decode(chunk?: Buffer): string {
    if (chunk && !this.decoder) {
      const at = chunk.findIndex((byte) => byte > 0x7f);
      this.guessed = ![2, 3, 4].some((length) => isUtf8(chunk.subarray(at, at + length)));
      this.decoder = new TextDecoder(this.guessed ? GUESS : "utf-8", { fatal: true });
    }
    try {
      return this.decoder?.decode(chunk, chunk && STREAM) ?? "";
    } catch {
      // The chunk may start inside a character, so its first few places do not count.
      const loose = new TextDecoder(this.encoding).decode(chunk);
      const before = loose.slice(0, Math.max(0, loose.indexOf("\ufffd", 3)));
      const at = before.split(/\r\n?|\n/).length - 1;
      throw this.fault("bad-encoding", at, `the text is not valid ${this.encoding}. ${this.cure()}`);
    }
  }

  private checked(lines: string[]): string[] {
    if (this.guessed) {
      const mixed = lines.findIndex((line) => MISREAD_UTF8.test(line));
      if (mixed >= 0) throw this.fault("bad-encoding", mixed, `the file mixes UTF-8 with ${GUESS}. ${this.cure()}`);
      const at = this.guessedFrom ? -1 : lines.findIndex((line) => /[^\0-\x7f]/.test(line));
      if (at >= 0) this.guessedFrom = { line: this.count + at + 1, text: lines[at] };
    }
    this.count += lines.length;
    return lines;
  }

  private cure(): string {
    return `Save the file as UTF-8${this.options.flag ? `, or name its encoding with ${this.options.flag}` : ""}.`;
  }

  private fault(code: string, offset: number, message: string): RegrainError {
    return new RegrainError(code, `${this.name}, line ${this.count + offset + 1}: ${message}`);
  }
}

/** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
function markedEncoding(start: Buffer): string | undefined {
  const mark = start.toString("hex", 0, 3);
  if (mark === "efbbbf") return "utf-8";
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  const sample = start.subarray(0, 1024);
  const zeros = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zeros[at % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
