import { formatNumber, type Progress } from "@regrain/core";

const QUIET_MS = 1000;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 3000;

/** Progress on stderr: silent for quick work, one changing line on a terminal, a line now and then in a log. */
export class ProgressLine {
  #nextAt = performance.now() + QUIET_MS;
  readonly #quietUntil = this.#nextAt;
  #showing = false;

  /** Announces a step that cannot report how far it is. */
  step(text: string): void {
    if (process.stderr.isTTY || performance.now() >= this.#quietUntil) this.#show(`${text}…`);
  }

  readonly count = ({ stage, done, total }: Progress): void => {
    if (performance.now() >= this.#nextAt) this.#show(`${stage}: ${formatNumber(done)} of ${formatNumber(total)}`);
  };

  clear(): void {
    if (this.#showing) process.stderr.write("\r\x1b[K");
    this.#showing = false;
  }

  #show(text: string): void {
    const { isTTY, columns } = process.stderr;
    this.clear();
    process.stderr.write(isTTY ? text.slice(0, (columns || 80) - 1) : `${text}\n`);
    this.#showing = isTTY;
    this.#nextAt = performance.now() + (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
  }
}
