import { createHash } from "node:crypto";
import { closeSync, fstatSync, lstatSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { isRight } from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import { writing } from "../system-error.js";

/** The record, in an output folder, of which files Regrain wrote there. */
export const MANIFEST = ".regrain-files.json";

/** Relative paths, each with its fingerprint. While a file is being replaced it has two. */
export type Manifest = ReadonlyMap<string, readonly string[]>;

const manifestCodec = t.type({ formatVersion: t.literal(1), files: t.record(t.string, t.array(t.string)) });
const SAMPLED_BYTES = 1 << 20;

/** Without a readable record nothing counts as ours, so nothing is touched. */
export function readManifest(dir: string): Manifest {
  try {
    const decoded = manifestCodec.decode(JSON.parse(readFileSync(join(dir, MANIFEST), "utf8")));
    return new Map(isRight(decoded) ? Object.entries(decoded.right.files) : []);
  } catch {
    return new Map();
  }
}

export function formatManifest(manifest: Manifest): string {
  const files = Object.fromEntries([...manifest].sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ formatVersion: 1, files })}\n`;
}

/** The size, and a hash of both ends. Unlike a time stamp it survives copying, and it costs little for a huge file. */
export function fingerprint(path: string): string {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    const part = Buffer.allocUnsafe(Math.min(size, SAMPLED_BYTES));
    const hash = createHash("sha256");
    for (const start of new Set([0, size - part.length])) {
      hash.update(part.subarray(0, readSync(file, part, 0, part.length, start)));
    }
    return `${size}:${hash.digest("hex").slice(0, 16)}`;
  } finally {
    closeSync(file);
  }
}

/** Whether the file is still as Regrain wrote it. */
export function isOurs(dir: string, relative: string, manifest: Manifest): boolean {
  const path = join(dir, relative);
  const prints = manifest.get(relative);
  return prints !== undefined && lstatSync(path).isFile() && prints.includes(writing(path, () => fingerprint(path)));
}

/** The relative paths of all that is not a folder, in the folders that `enter` accepts. No link is followed. */
export function listFiles(dir: string, enter: (folder: string) => boolean = () => true, prefix = ""): string[] {
  return readdirSync(join(dir, prefix), { withFileTypes: true }).flatMap((entry) => {
    const relative = prefix + entry.name;
    return entry.isDirectory() && enter(relative) ? listFiles(dir, enter, `${relative}/`) : [relative];
  });
}

/** The folders above a relative path, outermost first. */
export function foldersAbove(relative: string): string[] {
  return [...relative.matchAll(/\//g)].map(({ index }) => relative.slice(0, index));
}
