import { formatNumber, type Progress } from "@regrain/core";
import { tell } from "../supervisor/link.js";

const COUNT_INTERVAL_MS = 50;

/** Says what the command is doing. The supervisor shows it, with a clock that runs on during synchronous work. */
export class ProgressLine {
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

  /** Shows nothing until the next step. */
  clear(): void {
    tell({ kind: "progress" });
  }
}
