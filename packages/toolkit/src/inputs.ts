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
  onlyTable,
  type Tables,
  type TableTaker,
  takeCoarse,
  takeDistances,
  takeEdges,
  takeKnown,
  takeNodes,
  takePredictions,
} from "@regrain/core/internal";
import {
  type ReadOptions,
  readCoarse,
  readDistances,
  readEdges,
  readKnown,
  readNodes,
  readPairValues,
  readPredictions,
  type SplitTables,
} from "@regrain/io";
import { isLeft, isRight } from "fp-ts/lib/Either.js";
import type { Listener } from "./job.js";
import type { DistanceSource, EdgeSource, NodeSource, OpenEdgeSource, PredictionSource } from "./sources.js";

/** How a job's data is to be understood. */
export interface Reading {
  readonly read?: ReadOptions;
  readonly split?: string;
  readonly directed?: boolean;
}

type Read<Table> = SplitTables<Table> | { readonly table: Table; readonly warnings: readonly Warning[] };
type Reader<Table> = (path: string, options: ReadOptions) => Promise<Result<Read<Table>>>;

/** Turns a job's files and rows into tables, and remembers what was read and what there was to say about it. */
export class Inputs {
  readonly files: { role: string; path: string }[] = [];
  readonly warnings: Warning[] = [];
  readonly #options: ReadOptions;
  readonly #progress: Listener;

  constructor({ read, split, directed }: Reading, progress: Listener) {
    this.#options = { ...read, split, directed };
    this.#progress = progress;
  }

  edges(source: EdgeSource): Promise<Tables<EdgeTable>> {
    return this.#take("edges", source, readEdges, takeEdges);
  }

  coarse(source: OpenEdgeSource, takesUnknown: boolean): Promise<Tables<EdgeTable>> {
    const forOthers = this.#options.dropBadCells ? readDropping : readWhole;
    return this.#take("coarse", source, takesUnknown ? readCoarse : forOthers, takeCoarse);
  }

  scraps(role: "known" | "purchases" | "sales", source: OpenEdgeSource): Promise<Tables<EdgeTable>> {
    return this.#take(role, source, readKnown, role === "known" ? takeKnown : takeEdges);
  }

  predictions(name: string, source: PredictionSource): Promise<Tables<PredictionTable>> {
    return this.#take(`predictions ${name}`, source, readPredictions, takePredictions);
  }

  nodes(source: NodeSource, numberColumns: readonly string[] = [], role = "nodes"): Promise<Tables<NodeTable>> {
    return this.#take(role, source, (path, options) => readNodes(path, options, numberColumns), takeNodes);
  }

  async distances(source: DistanceSource | undefined): Promise<DistanceTable | undefined> {
    return source === undefined
      ? undefined
      : onlyTable(await this.#take("distances", source, readDistances, takeDistances));
  }

  /** The tables that SPECs name, such as that of `esri:table=FILE`. All splits share them. */
  async analysisTables(
    names: readonly string[],
    locate: (name: string) => EdgeSource,
  ): Promise<Record<string, EdgeTable>> {
    const tables: Record<string, EdgeTable> = {};
    const unsplit: TableTaker<EdgeTable> = (data, name) => takeEdges(data, name);
    for (const name of names)
      tables[name] = onlyTable(await this.#take("table", locate(name), readPairValues, unsplit));
    return tables;
  }

  async #take<Table>(
    role: string,
    source: unknown,
    reader: Reader<Table>,
    take: TableTaker<Table>,
  ): Promise<Tables<Table>> {
    const tables =
      typeof source === "string" ? await this.#read(role, source, reader) : take(source, role, this.#options.split);
    // Tables that were read with a split column would otherwise make several networks unasked.
    if (this.#options.split === undefined && tables.splits.length > 1) {
      throw new RegrainError(
        "bad-call",
        `${role} has several splits. Name their column as \`split\`, or give one split's table.`,
      );
    }
    this.warnings.push(...tables.warnings);
    return tables;
  }

  async #read<Table>(role: string, path: string, reader: Reader<Table>): Promise<Tables<Table>> {
    if (path === "-" && this.files.some((file) => file.path === "-")) {
      throw new RegrainError("bad-call", "Only one input can come from standard input.");
    }
    this.#progress.step(`Reading ${path}`);
    const read = unwrap(await reader(path, this.#options));
    this.files.push({ role, path });
    const splits = "splits" in read ? read.splits : [{ split: null, table: read.table }];
    return { name: path, splits, warnings: read.warnings };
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
