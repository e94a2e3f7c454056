import { codecs, type PairAnswer, type Registry, type Warning } from "@regrain/core";
import { guard, type Id, id } from "@regrain/core/internal";
import type { TableFormat } from "@regrain/io";
import * as t from "io-ts";
import type { ModelSource } from "../model-source.js";
import { queryJob } from "../query/job.js";
import type { NodeSource } from "../sources.js";
import {
  checkCall,
  FILE_OPTIONS,
  type FileOptions,
  source,
  tableFormat,
  WORK_OPTIONS,
  type WorkOptions,
} from "./options.js";
import { perform } from "./perform.js";

type Pair = readonly [source: Id, target: Id] | { readonly source: Id; readonly target: Id };

/** Give either `partnersOf` or `pairs`. */
export interface QueryOptions extends FileOptions, WorkOptions {
  /** The nodes whose likeliest partners are wanted. */
  readonly partnersOf?: readonly Id[];
  /** How many on each side; by default 10. */
  readonly top?: number;
  readonly pairs?: string | readonly Pair[];
  /** For the bands; by default 200, and 0 skips them. */
  readonly samples?: number;
  /** Names and groups, in place of the model's own. */
  readonly nodes?: NodeSource;
  /** The column by which the model was split, to pick its rows of the other data. */
  readonly split?: string;
  readonly format?: TableFormat;
}

export interface QueryResult {
  readonly pairs: readonly PairAnswer[];
  readonly warnings: readonly Warning[];
}

const endsOf = (pair: Pair): readonly Id[] => ("source" in pair ? [pair.source, pair.target] : pair);
const pair = guard(
  "[source, target] or { source, target }",
  (value) =>
    t.type({ source: id, target: id }).is(value) || (Array.isArray(value) && value.length === 2 && value.every(id.is)),
);
const OPTIONAL = {
  partnersOf: t.array(id, "an array of ids"),
  top: codecs.integer(1),
  pairs: t.union([t.array(pair, "an array of pairs, or a file's path"), t.string]),
  samples: codecs.integer(0),
  nodes: source,
  split: codecs.text,
  ...FILE_OPTIONS,
  format: tableFormat,
  ...WORK_OPTIONS,
};

export async function queryModel(model: ModelSource, registry: Registry, options: QueryOptions): Promise<QueryResult> {
  checkCall("query()", options, {}, OPTIONAL);
  const { partnersOf, pairs } = options;
  const job = queryJob({
    ...options,
    model,
    partnersOf: partnersOf?.map(String),
    pairs: typeof pairs === "string" ? pairs : pairs?.map(endsOf).map(([from, to]) => [String(from), String(to)]),
  });
  return (await perform("query", job, registry, options)).summary;
}
