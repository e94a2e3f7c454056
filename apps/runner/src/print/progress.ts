import { formatNumber, type Progress } from "@regrain/core";
import type { Listener } from "@regrain/toolkit/internal";
import { tell } from "../supervisor/link.js";
import { describeForecast } from "./forecast.js";

const COUNT_INTERVAL_MS = 50;

/** Says what the command is doing. The supervisor shows it, with a clock that runs on during synchronous work. */
export class ProgressLine implements Listener {
  #stage: string | undefined;
  #nextAt = 0;

  /** Announces a step that cannot report how far it is. */
  step(text: string): void {
    this.#stage = undefined;
    tell({ kind: "progress", text: `${text}…` });
  }

  readonly count = ({ stage, done, total }: Progress): void => {
    if (stage === this.#stage && done < total && performance.now() < this.#nextAt) return;
    this.#stage = stage;
    this.#nextAt = performance.now() + COUNT_INTERVAL_MS;
    tell({ kind: "progress", text: `${stage}: ${formatNumber(done)} of ${formatNumber(total)}` });
  };

  /** Long work is announced on stderr, since the summary must not vary. */
  forecast(seconds: number, cure: string): void {
    const notice = describeForecast(seconds);
    if (notice) console.error(`${notice} ${cure}`);
  }

  /** Shows nothing until the next step. */
  clear(): void {
    tell({ kind: "progress" });
  }
}
