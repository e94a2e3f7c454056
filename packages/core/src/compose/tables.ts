// Data comes as rows, as a table of typed arrays, or as a reader of @regrain/io gave it.
import * as t from "io-ts";
import type { PredictionTable } from "../benchmark/predictions.js";
import { float64s, int32s } from "../data/codecs.js";
import type { DistanceTable, EdgeTable, NodeTable } from "../data/tables.js";
import { RegrainError, type Result, unwrap, type Warning } from "../result.js";
import { nameSome } from "../text.js";
import { decoded, guard } from "./decode.js";
import { checkUnique, nodeTable } from "./node-rows.js";
import { distanceTable, edgeTable, openEdgeTable, placesBySplit, predictionTable, withheldApart } from "./pair-rows.js";

export interface Split<Table> {
  readonly split: string | null;
  readonly table: Table;
}

type Read<Table> = ({ readonly splits: readonly Split<Table>[] } | { readonly table: Table }) & {
  readonly warnings?: readonly Warning[];
};

/** Rows; or a table, by itself or as a reader of `@regrain/io` returns it, unwrapped or not. */
export type Tabular<Row, Table> = readonly Row[] | Table | Read<Table> | Result<Read<Table>>;

/** The tables of one input. `name` is its option or its file. */
export interface Tables<Table> {
  readonly name: string;
  readonly splits: readonly Split<Table>[];
  readonly warnings: readonly Warning[];
}

export const tabular = guard<unknown>(
  "an array of rows, or a table",
  (value) => Array.isArray(value) || t.UnknownRecord.is(value),
);

/** `split` is the key by which rows are split, if any. */
export type TableTaker<Table> = (data: unknown, name: string, split?: string) => Tables<Table>;

const ids = t.array(t.string, "an array of text");
const pairs = { ids, source: int32s, target: int32s };
const withIds = guard(
  "an array of rows, or a table from a reader of @regrain/io",
  (value) => t.UnknownRecord.is(value) && "ids" in value,
);

export const takeEdges: TableTaker<EdgeTable> = taker(edgeTable, pairTable("weight"));
export const takeCoarse: TableTaker<EdgeTable> = taker(
  (...rows) => withheldApart(openEdgeTable(...rows)),
  pairTable("weight"),
);
export const takeKnown: TableTaker<EdgeTable> = taker(openEdgeTable, pairTable("weight"));
export const takePredictions: TableTaker<PredictionTable> = taker(predictionTable, pairTable("weight", "probability"));

/** Without the key `split`, they serve all splits. */
export const takeNodes: TableTaker<NodeTable> = (data, name, split) => {
  const isSplit = split !== undefined && Array.isArray(data) && data[0]?.[split] !== undefined;
  return taker(nodeTable, checkNodeTable)(data, name, isSplit ? split : undefined);
};

/** They serve all splits. */
export const takeDistances: TableTaker<DistanceTable> = (data, name) =>
  taker(distanceTable, pairTable<DistanceTable>("km"))(data, name);

/** The table of one split. An input that is not split serves all splits. */
export function findTable<Table>({ splits }: Tables<Table>, split: string | null): Table | undefined {
  return splits.find((candidate) => candidate.split === split || candidate.split === null)?.table;
}

export function tableOf<Table>(tables: Tables<Table>, split: string | null): Table {
  const found = findTable(tables, split);
  if (found) return found;
  throw new RegrainError(
    "missing-split",
    `${tables.name} has no rows for the split "${split}". Add them, or remove that split from the other file.`,
  );
}

export function onlyTable<Table>({ name, splits }: Tables<Table>): Table {
  if (splits.length === 1) return splits[0].table;
  const found = nameSome(splits.map(({ split }) => String(split)));
  throw new RegrainError(
    "bad-input",
    `${name} must be one table, and has the splits ${found}. Give one split's table.`,
  );
}

function taker<Table>(
  fromRows: (rows: readonly unknown[], name: string, places?: readonly number[]) => Table,
  check: (table: unknown, name: string) => Table,
): TableTaker<Table> {
  return (data, name, key) => {
    if (Array.isArray(data)) {
      const parts = key === undefined ? [[null, undefined] as const] : [...placesBySplit(data, name, key)];
      return {
        name,
        splits: parts.map(([split, places]) => ({ split, table: fromRows(data, name, places) })),
        warnings: [],
      };
    }
    const given = data as Record<string, unknown>;
    if (typeof given.then === "function") throw new RegrainError("bad-input", `${name} is a promise. Await it first.`);
    const read = ("_tag" in given ? unwrap(data as Result<object>) : given) as Partial<
      Tables<unknown> & Split<unknown>
    >;
    const splits = Array.isArray(read.splits)
      ? read.splits
      : [{ split: read.split ?? null, table: read.table ?? read }];
    if (key !== undefined && splits[0]?.split === null) {
      throw new RegrainError(
        "bad-call",
        `${name} is one table, and a table is split as it is read. Give \`split\` to its reader too.`,
      );
    }
    return {
      name,
      splits: splits.map(({ split, table }) => ({ split, table: check(decoded(withIds, table, name), name) })),
      warnings: read.warnings ?? [],
    };
  };
}

function pairTable<Table>(...values: string[]): (table: unknown, name: string) => Table {
  const codec = t.type({ ...pairs, ...Object.fromEntries(values.map((key) => [key, float64s])) });
  return (table, name) => {
    const columns = decoded(codec, table, name) as Pick<EdgeTable, "ids" | "source" | "target">;
    const { ids: names, source, target } = columns;
    checkLengths(columns, ["target", ...values], source.length, name);
    const isStray = (node: number): boolean => node < 0 || node >= names.length;
    if (source.some(isStray) || target.some(isStray)) {
      throw new RegrainError("bad-input", `${name}: source and target must be places in ids, counted from 0.`);
    }
    return table as Table;
  };
}

const NODE_NUMBERS = { strength: float64s, strengthOut: float64s, strengthIn: float64s, lat: float64s, lon: float64s };
const nodeCodec = t.intersection([t.type({ ids, columns: t.record(t.string, ids) }), t.partial(NODE_NUMBERS)]);

function checkNodeTable(table: unknown, name: string): NodeTable {
  const nodes = decoded(nodeCodec, table, name);
  checkUnique(nodes.ids, name);
  checkLengths(nodes, Object.keys(NODE_NUMBERS), nodes.ids.length, name);
  checkLengths(nodes.columns, Object.keys(nodes.columns), nodes.ids.length, name);
  return nodes;
}

function checkLengths(table: object, keys: readonly string[], length: number, name: string): void {
  const columns = table as Readonly<Record<string, ArrayLike<unknown> | undefined>>;
  const odd = keys.find((key) => (columns[key]?.length ?? length) !== length);
  if (odd === undefined) return;
  throw new RegrainError("bad-input", `${name}: ${odd} must have ${length} items, and has ${columns[odd]?.length}.`);
}
