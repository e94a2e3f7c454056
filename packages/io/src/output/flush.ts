import { closeSync, fsyncSync, openSync } from "node:fs";
import { errorCode } from "../system-error.js";

/** What a file system answers if it has no way to flush. */
const UNSUPPORTED = ["EINVAL", "ENOTSUP", "ENOSYS"];

/** Forces a file's content to disk. A network disk may say only now that it is full. */
export function flushFile(path: string): void {
  try {
    // Windows flushes only what is open for writing. Elsewhere the file may be another user's, from a queue's worker.
    flush(path, process.platform === "win32" ? "r+" : "r");
  } catch (error) {
    if (!UNSUPPORTED.includes(errorCode(error) ?? "")) throw error;
  }
}

/** Forces a folder's names to disk, where the system allows that. */
export function flushFolder(path: string): void {
  try {
    flush(path, "r");
  } catch {}
}

function flush(path: string, mode: string): void {
  const descriptor = openSync(path, mode);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
