import {
  type DistanceTable,
  type EdgeTable,
  type NodeTable,
  RegrainError,
  type Result,
  unwrap,
  type Warning,
} from "@regrain/core";
import { type ReadOptions, readDistances, readEdges, readNodes } from "@regrain/io";
import type { ProgressLine } from "./print/progress.js";

export interface Split<Table> {
  readonly split: string | null;
  readonly table: Table;
}

/** Reads a command's files, and remembers what was read and what there was to say about it. */
export class Inputs {
  readonly files: { role: string; path: string }[] = [];
  readonly warnings: Warning[] = [];
  readonly #options: ReadOptions;
  readonly #progress: ProgressLine;

  constructor(options: ReadOptions, progress: ProgressLine) {
    this.#options = options;
    this.#progress = progress;
  }

  async edges(role: string, path: string): Promise<readonly Split<EdgeTable>[]> {
    return (await this.#read(role, path, readEdges)).splits;
  }

  async nodes(path: string): Promise<readonly Split<NodeTable>[]> {
    return (await this.#read("nodes", path, readNodes)).splits;
  }

  async distances(path: string | undefined): Promise<DistanceTable | undefined> {
    return path === undefined ? undefined : (await this.#read("distances", path, readDistances)).table;
  }

  async #read<T extends { warnings: readonly Warning[] }>(
    role: string,
    path: string,
    reader: (path: string, options: ReadOptions) => Promise<Result<T>>,
  ): Promise<T> {
    if (path === "-" && this.files.some((file) => file.path === "-")) {
      throw new RegrainError("bad-call", "Only one input can come from standard input.");
    }
    this.#progress.step(`Reading ${path}`);
    const read = unwrap(await reader(path, this.#options));
    this.files.push({ role, path });
    this.warnings.push(...read.warnings);
    return read;
  }
}

/** The table of one split. A file without the split column serves all splits. */
export function tableOf<Table>(splits: readonly Split<Table>[], split: string | null, path: string): Table {
  const found = splits.find((candidate) => candidate.split === split || candidate.split === null);
  if (found) return found.table;
  throw new RegrainError(
    "missing-split",
    `${path} has no rows for the split "${split}". Add them, or remove that split from the other file.`,
  );
}
