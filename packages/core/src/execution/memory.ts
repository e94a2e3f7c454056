import { RegrainError } from "../result.js";
import { formatNumber } from "../text.js";

/** The least memory that some work takes, and the words to refuse it with. */
export interface MemoryNeed {
  readonly bytes: number;
  /** Such as "A sample of 5 links". */
  readonly subject: string;
  /** A sentence on how to need less. */
  readonly cure: string;
}

/** What Node has, and a browser lacks. */
interface Host {
  getBuiltinModule?(name: "node:os"): { totalmem(): number };
  constrainedMemory(): number | undefined;
  readonly memoryUsage: { rss(): number };
}

/**
 * The machine's or the container's memory less what this process holds, or infinity if the host does not tell. Other
 * programs are not counted, so that the same call is refused always or never.
 */
export function memoryLeft(): number {
  const host = (globalThis as { process?: Host }).process;
  if (!host?.getBuiltinModule) return Infinity;
  const total = Math.min(host.getBuiltinModule("node:os").totalmem(), host.constrainedMemory() || Infinity);
  return Math.max(0, total - host.memoryUsage.rss());
}

export function checkFits({ bytes, subject, cure }: MemoryNeed, room: number = memoryLeft()): void {
  if (bytes <= room) return;
  const sizes = `about ${formatBytes(bytes)} of memory, and this machine has ${formatBytes(room)} left`;
  throw new RegrainError("too-large", `${subject} needs ${sizes}. ${cure}`);
}

export function formatBytes(bytes: number): string {
  return `${formatNumber(Number((bytes / 1e9).toPrecision(2)))} GB`;
}
