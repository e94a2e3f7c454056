// A message is written once, and names the command's flags. Unless the command reads it, they become options.
import { inOptions } from "./options.js";

// Shared, because a plugin may have its own copy of this package.
const FOR_COMMAND = Symbol.for("regrain.wordedForCommand");

/** From here on, this thread's messages keep their flags. */
export function wordForCommand(): void {
  Reflect.set(globalThis, FOR_COMMAND, true);
}

/** The message as its reader needs it. Every failure passes through here. */
export function worded(message: string): string {
  return FOR_COMMAND in globalThis ? message : inOptions(String(message));
}

/** The same for warnings, and for failures that are listed among results. */
export function allWorded<T extends { readonly message: string }>(notices: readonly T[]): T[] {
  return notices.map((notice) => ({ ...notice, message: worded(notice.message) }));
}
