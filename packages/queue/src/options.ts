import { existsSync, realpathSync, statSync } from "node:fs";
import { RegrainError } from "@regrain/core";

/** Times are in seconds. */
export const DEFAULTS = { connectSeconds: 5, waitSeconds: 60, lockSeconds: 30, attempts: 3 } as const;

/** The longest time that a timer can hold, in round figures. */
const MOST = 2_000_000;

export function positive(name: keyof typeof DEFAULTS, value: number | undefined): number {
  if (value === undefined) return DEFAULTS[name];
  if (value > 0 && value <= MOST) return value;
  throw new RegrainError("bad-queue-option", `${name} must be above 0 and at most ${MOST}, not ${value}.`);
}

export function milliseconds(seconds: number): number {
  return Math.ceil(1000 * seconds);
}

/** The real path of the shared disk, if there is one. */
export function sharedDiskPath(folder: string | undefined): string | undefined {
  if (folder === undefined) return undefined;
  if (existsSync(folder) && statSync(folder).isDirectory()) return realpathSync(folder);
  throw new RegrainError("bad-shared-disk", `The shared disk ${folder} is not a folder. Check that it is mounted.`);
}
