import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { errorCode } from "../system-error.js";

// A process number means something on its own machine only, and the folder may be shared.
const PREFIX = `.regrain-staging-${createHash("sha256").update(hostname()).digest("hex").slice(0, 8)}-`;

/** A hidden folder on the same disk as `dir`, so that what it holds can be renamed into place. */
export function createStaging(dir: string): string {
  let home = dir;
  while (!existsSync(home)) home = dirname(home);
  for (const folder of new Set([home, dirname(dir)])) removeAbandoned(folder);
  return mkdtempSync(join(home, `${PREFIX}${process.pid}-`));
}

/** Never throws: what cannot be removed now is swept up by a later run. */
export function removeStaging(staging: string): void {
  try {
    // A worker thread may still be adding a file.
    rmSync(staging, { recursive: true, force: true, maxRetries: 3 });
  } catch {}
}

/** Clears what killed runs left behind. */
function removeAbandoned(folder: string): void {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch {
    return;
  }
  for (const name of names) {
    const owner = name.startsWith(PREFIX) && /^(\d+)-\w{6}$/.exec(name.slice(PREFIX.length));
    if (owner && hasEnded(Number(owner[1]))) removeStaging(join(folder, name));
  }
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}
