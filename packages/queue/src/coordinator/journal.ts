import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { newId, sha256 } from "../wire/messages.js";

/** A batch's fingerprint, then the id of its run. */
const NAME = /^([0-9a-f]{64})-([0-9a-f]{16})$/;
const WEEK_MS = 7 * 24 * 3600 * 1000;
const SEAL_LENGTH = 64;

/**
 * The packed outputs of a batch's finished jobs, on the coordinator's disk. They wait here for their turn,
 * rather than in Redis or in memory, and they are what a rerun picks up.
 */
export class Journal {
  readonly folder: string;

  constructor(
    directory: string,
    fingerprint: string,
    readonly run: string = newId(),
  ) {
    this.folder = join(directory, `${fingerprint}-${run}`);
  }

  create(): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
  }

  indices(): number[] {
    return names(this.folder).map(Number).filter(Number.isInteger);
  }

  write(index: number, output: Buffer, file: string | undefined): void {
    const path = join(this.folder, String(index));
    writeFileSync(`${path}.part`, Buffer.concat([Buffer.from(seal(output, file)), output]));
    renameSync(`${path}.part`, path);
  }

  /** A job counts as finished only while its entry is whole and its file is as it was left. */
  read(index: number, file: string | undefined): Buffer | undefined {
    const path = join(this.folder, String(index));
    if (!existsSync(path)) return undefined;
    const entry = readFileSync(path);
    const output = entry.subarray(SEAL_LENGTH);
    return entry.toString("latin1", 0, SEAL_LENGTH) === seal(output, file) ? output : undefined;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

function seal(output: Buffer, file: string | undefined): string {
  const status = file === undefined ? undefined : statSync(file, { throwIfNoEntry: false });
  return sha256(`${sha256(output)} ${status?.size} ${status?.mtimeMs}`);
}

export function defaultStateDirectory(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "regrain", "queue");
}

/** The journals of earlier or concurrent runs of the same batch. */
export function findJournals(directory: string, fingerprint: string): Journal[] {
  return names(directory).flatMap((name) => {
    const match = NAME.exec(name);
    return match?.[1] === fingerprint ? [new Journal(directory, fingerprint, match[2])] : [];
  });
}

/** Removes the journals of runs that nobody came back to. */
export function pruneJournals(directory: string): void {
  for (const name of names(directory)) {
    const path = join(directory, name);
    const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (NAME.test(name) && Date.now() - changed > WEEK_MS) rmSync(path, { recursive: true, force: true });
  }
}

export function names(directory: string): string[] {
  return existsSync(directory) ? readdirSync(directory) : [];
}
