import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { sha256 } from "../wire/messages.js";

const SEAL_LENGTH = 64;

/**
 * The packed outputs and the files of a batch's finished jobs, on the coordinator's disk. They wait here
 * for their turn, rather than in Redis or in memory, and they are what a rerun picks up.
 */
export class Journal {
  constructor(
    readonly folder: string,
    readonly run: string,
  ) {}

  indices(): number[] {
    return namesIn(this.folder).map(Number).filter(Number.isInteger);
  }

  /** Takes over `draft` as the job's file. */
  write(index: number, output: Buffer, draft: string | undefined): void {
    const path = this.#entry(index);
    if (draft !== undefined) renameSync(draft, this.#file(index));
    writeFileSync(`${path}.part`, Buffer.concat([Buffer.from(this.#seal(index, output)), output]));
    renameSync(`${path}.part`, path);
  }

  /** A job counts as finished only while its entry is whole and its file is as it was left. */
  read(index: number): Buffer | undefined {
    if (!existsSync(this.#entry(index))) return undefined;
    const entry = readFileSync(this.#entry(index));
    const output = entry.subarray(SEAL_LENGTH);
    return entry.toString("latin1", 0, SEAL_LENGTH) === this.#seal(index, output) ? output : undefined;
  }

  /** Puts a job's file at `target` and keeps it too. On one disk, a second name does that without a copy. */
  deliver(index: number, target: string): void {
    mkdirSync(dirname(target), { recursive: true });
    rmSync(target, { force: true });
    try {
      linkSync(this.#file(index), target);
    } catch {
      copyFileSync(this.#file(index), `${target}.part`);
      renameSync(`${target}.part`, target);
    }
  }

  /** Removes what killed workers and coordinators left half written. */
  removeDrafts(): void {
    for (const name of namesIn(this.folder))
      if (name.endsWith(".part")) rmSync(join(this.folder, name), { force: true });
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  #entry(index: number): string {
    return join(this.folder, String(index));
  }

  #file(index: number): string {
    return join(this.folder, `${index}.file`);
  }

  #seal(index: number, output: Buffer): string {
    const status = statSync(this.#file(index), { throwIfNoEntry: false });
    return sha256(`${sha256(output)} ${status?.size} ${status?.mtimeMs}`);
  }
}

export function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}
