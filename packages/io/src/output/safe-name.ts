import { createHash } from "node:crypto";

const PLAIN = /^[a-z0-9][a-z0-9_-]{0,63}$/;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

/**
 * A folder name for any text. Lower-case letters, digits, `-` and `_` stand for themselves. Anything else gets a
 * hash after a `~`, which keeps names apart even on a disk that ignores case.
 */
export function safeName(text: string): string {
  if (PLAIN.test(text) && !WINDOWS_DEVICE.test(text)) return text;
  const readable = text.replace(/[^A-Za-z0-9]+/g, "_").slice(0, 40) || "_";
  return `${readable}~${createHash("sha256").update(text, "utf16le").digest("hex").slice(0, 16)}`;
}
