import { hideQueuePasswords } from "../passwords.js";
import type { StreamName } from "../supervisor/messages.js";

const TICK_MS = 100;
const TERMINAL_QUIET_MS = 300;
const LOG_QUIET_MS = 2000;
/** A log's lines thin out between these intervals as the run goes on. */
const LOG_INTERVAL_MS = { least: 3000, most: 30_000 };

/**
 * All that a command prints, with its progress on stderr: nothing for quick work, one changing line on a terminal,
 * a line now and then in a log. The clock counts from the first step.
 */
export class Screen {
  readonly #timer = setInterval(() => this.#draw(), TICK_MS).unref();
  #text: string | undefined;
  #startedAt: number | undefined;
  #dueAfter = process.stderr.isTTY ? TERMINAL_QUIET_MS : LOG_QUIET_MS;
  #onTerminal: string | undefined;

  show(text: string | undefined): void {
    this.#text = text;
    this.#startedAt ??= performance.now();
    if (text === undefined) this.#erase();
  }

  write(stream: StreamName, text: string): void {
    this.#erase();
    process[stream].write(stream === "stderr" ? hideQueuePasswords(text) : text);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#erase();
  }

  #draw(): void {
    if (this.#text === undefined || this.#startedAt === undefined) return;
    const elapsed = performance.now() - this.#startedAt;
    if (elapsed < this.#dueAfter) return;
    const clock = ` (${formatClock(elapsed / 1000)})`;
    const { isTTY, columns } = process.stderr;
    if (!isTTY) {
      this.write("stderr", `${this.#text}${clock}\n`);
      this.#dueAfter = elapsed + Math.min(LOG_INTERVAL_MS.most, Math.max(LOG_INTERVAL_MS.least, elapsed / 10));
      return;
    }
    const line = this.#text.slice(0, Math.max(0, (columns || 80) - 1 - clock.length)) + clock;
    if (line !== this.#onTerminal) this.write("stderr", line);
    this.#onTerminal = line;
  }

  #erase(): void {
    if (this.#onTerminal !== undefined) process.stderr.write("\r\x1b[K");
    this.#onTerminal = undefined;
  }
}

export function formatClock(seconds: number): string {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const two = (count: number): string => String(count).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(rest)}`;
}
