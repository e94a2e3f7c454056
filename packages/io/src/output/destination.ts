import { lstatSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { RegrainError } from "@regrain/core";
import { foldersAbove, isOurs, listFiles, type Manifest, readManifest } from "./manifest.js";

/** An output folder as it stands, and what a run may do to it. */
export class Destination {
  readonly dir: string;
  readonly manifest: Manifest;
  private readonly inputs: ReadonlySet<string>;

  constructor(dir: string, keep: readonly string[]) {
    this.dir = dir;
    this.manifest = readManifest(dir);
    this.inputs = new Set(keep.flatMap((path) => identify(path) ?? []));
  }

  /** Refuses a path at which a new file would replace an input, or anything that is not ours. */
  checkFree(relative: string): void {
    const refuse = (path: string, why: string): never => {
      const message = `Cannot write ${join(this.dir, path)}: ${why}. Move it away, or choose another folder with --out.`;
      throw new RegrainError("output-conflict", message);
    };
    for (const folder of foldersAbove(relative)) {
      if (this.entry(folder)?.isDirectory() === false) refuse(folder, "it is a file or a link, and must be a folder");
    }
    if (!this.entry(relative)) return;
    if (this.isInput(relative)) refuse(relative, "it is an input of this run");
    if (isOurs(this.dir, relative, this.manifest)) return;
    refuse(
      relative,
      this.manifest.has(relative) ? "it was changed after Regrain wrote it" : "Regrain did not write it",
    );
  }

  /** Sorts what the folder holds into our files that give way to `fresh`, ours that stay, and all else. */
  survey(fresh: readonly string[]): { stale: string[]; kept: string[]; foreign: string[] } {
    const known = new Set([...this.manifest.keys()].flatMap(foldersAbove));
    const all = listFiles(this.dir, (folder) => known.has(folder));
    const ours = new Set(all.filter((file) => isOurs(this.dir, file, this.manifest)));
    // A run that reads one of our files, as `sample` reads model.json, adds to that output and does not replace it.
    const adds = [...ours].some((file) => this.isInput(file));
    const place = (file: string): string => foldersAbove(file).at(-1) ?? file;
    const rewritten = new Set(fresh.map(place));
    const stays = (file: string): boolean => adds && (this.isInput(file) || !rewritten.has(place(file)));
    return {
      stale: [...ours].filter((file) => !stays(file)),
      kept: [...ours].filter(stays),
      foreign: all.filter((file) => !ours.has(file)),
    };
  }

  entry(relative: string): Stats | undefined {
    return lstatSync(join(this.dir, relative), { throwIfNoEntry: false });
  }

  private isInput(relative: string): boolean {
    return this.inputs.size > 0 && this.inputs.has(identify(join(this.dir, relative)) ?? "");
  }
}

/** The same for every path that leads to one file. */
function identify(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}
