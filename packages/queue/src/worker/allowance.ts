import type { MemoryNeed } from "@regrain/core";
import { formatBytes, memoryLeft } from "@regrain/core/internal";
import { Unfit } from "./unfit.js";

/** Shares out a worker's memory, so that it runs no more jobs at once than fit. */
export class Allowance {
  /** As at the start, since what finished jobs leave behind is freed only when it is needed. */
  readonly #whole = memoryLeft();
  #free = this.#whole;
  readonly #waiting: { readonly bytes: number; start(): void }[] = [];

  /** Runs `work` once there is room for it, in the order of the calls. */
  async spend<T>(need: MemoryNeed | undefined, work: () => Promise<T>): Promise<T> {
    if (!need) return work();
    // Whole bytes, so that taking and giving back leave no rounding.
    const bytes = Math.ceil(need.bytes);
    if (bytes > this.#whole) {
      throw new Unfit(
        `has ${formatBytes(this.#whole)} of memory left, and a job needs about ${formatBytes(bytes)}`,
        need.cure,
      );
    }
    await new Promise<void>((start) => {
      this.#waiting.push({ bytes, start });
      this.#admit();
    });
    try {
      return await work();
    } finally {
      this.#free += bytes;
      this.#admit();
    }
  }

  #admit(): void {
    while (this.#waiting.length > 0 && this.#waiting[0].bytes <= this.#free) {
      const [{ bytes, start }] = this.#waiting.splice(0, 1);
      this.#free -= bytes;
      start();
    }
  }
}
