import { mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { RegrainError } from "@regrain/core";
import { isDraftOrMarker, isWithin, markerPath } from "../wire/drafts.js";
import { names } from "./journal.js";

/** The folders that a batch's files go to. */
export class Destination {
  readonly #folders: ReadonlySet<string>;
  /** Each folder's path within the shared disk, which other machines may have mounted elsewhere. */
  readonly #shared = new Map<string, string>();

  constructor(
    private readonly run: string,
    readonly files: readonly string[] | undefined,
  ) {
    this.#folders = new Set(files?.map((file) => dirname(file)));
  }

  open(sharedDisk: string | undefined): void {
    for (const folder of this.#folders) {
      mkdirSync(folder, { recursive: true });
      if (sharedDisk === undefined) continue;
      if (!isWithin(sharedDisk, realpathSync(folder))) {
        const message = `${folder} is not within the shared disk ${sharedDisk}. Write the output there (--out).`;
        throw new RegrainError("bad-shared-disk", message);
      }
      this.#shared.set(folder, relative(sharedDisk, realpathSync(folder)));
      writeFileSync(markerPath(folder, this.run), "");
    }
  }

  sharedPath(index: number): string | undefined {
    const file = this.files?.[index];
    const folder = file && this.#shared.get(dirname(file));
    return file && folder !== undefined ? join(folder, basename(file)).replaceAll(sep, "/") : undefined;
  }

  /** Removes the run's drafts, also those of killed workers and coordinators. */
  sweep(): void {
    for (const folder of this.#folders) {
      for (const name of names(folder))
        if (isDraftOrMarker(name, this.run)) rmSync(join(folder, name), { force: true });
    }
  }
}
