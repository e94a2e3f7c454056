import {
  andThen,
  type DistanceTable,
  type EdgeTable,
  fail,
  formatNumber,
  type NodeTable,
  ok,
  type PredictionTable,
  RegrainError,
  type Result,
  unwrap,
  type Warning,
} from "@regrain/core";
import {
  type ReadOptions,
  readCoarse,
  readDistances,
  readEdges,
  readKnown,
  readNodes,
  readPredictions,
} from "@regrain/io";
import { isLeft, isRight } from "fp-ts/lib/Either.js";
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

  async coarse(path: string, takesUnknown: boolean): Promise<readonly Split<EdgeTable>[]> {
    const forOthers = this.#options.dropBadCells ? readDropping : readWhole;
    return (await this.#read("coarse", path, takesUnknown ? readCoarse : forOthers)).splits;
  }

  async scraps(role: string, path: string): Promise<readonly Split<EdgeTable>[]> {
    return (await this.#read(role, path, readKnown)).splits;
  }

  async predictions(name: string, path: string): Promise<readonly Split<PredictionTable>[]> {
    return (await this.#read(`predictions ${name}`, path, readPredictions)).splits;
  }

  async nodes(path: string, numberColumns: readonly string[] = []): Promise<readonly Split<NodeTable>[]> {
    return (await this.#read("nodes", path, (file, options) => readNodes(file, options, numberColumns))).splits;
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

/** Keeps the withheld cells apart, so that the reconstruction can say what dropping them does. */
async function readDropping(path: string, options: ReadOptions): ReturnType<typeof readEdges> {
  return andThen(await readCoarse(path, options), ({ splits, warnings }) => {
    const cells = splits.reduce((sum, { table }) => sum + (table.suppressed?.source.length ?? 0), 0);
    const message = `${path}: dropped ${formatNumber(cells)} suppressed ${cells === 1 ? "cell" : "cells"}.`;
    return ok({ splits, warnings: cells > 0 ? [...warnings, { code: "cells-dropped", message }] : warnings });
  });
}

/** For a model that needs every cell. Where all that is wrong is withheld cells, it names the model that does not. */
async function readWhole(path: string, options: ReadOptions): ReturnType<typeof readEdges> {
  const read = await readEdges(path, options);
  if (isRight(read) || read.left.code !== "bad-cells" || path === "-" || isLeft(await readCoarse(path, options)))
    return read;
  const advice =
    "That takes withheld cells for zero, which lowers the link count. With --model balanced they are unknown flows.";
  return fail(read.left.code, `${read.left.message} ${advice}`);
}

/** The table of one split. A file without the split column serves all splits. */
export function findTable<Table>(splits: readonly Split<Table>[], split: string | null): Table | undefined {
  return splits.find((candidate) => candidate.split === split || candidate.split === null)?.table;
}

export function tableOf<Table>(splits: readonly Split<Table>[], split: string | null, path: string): Table {
  const found = findTable(splits, split);
  if (found) return found;
  throw new RegrainError(
    "missing-split",
    `${path} has no rows for the split "${split}". Add them, or remove that split from the other file.`,
  );
}
