import { decode, unwrap } from "@regrain/core";
import * as t from "io-ts";

const decimal = t.keyof({ point: null, comma: null });
const layout = t.keyof({ list: null, matrix: null });
const patterns = t.array(t.string);

/**
 * How to read a run's files. A plain key is for the table of flows, and keys that start with `nodes` or `distances`
 * are for those files: they seldom come from one source, so no setting carries over. docs/input.md explains each.
 */
export const readOptionsCodec = t.partial({
  dropBadCells: t.boolean,
  keepTotals: t.boolean,
  keepMargins: t.boolean,
  mirrored: t.keyof({ once: null, half: null, sum: null }),

  sheet: t.string,
  range: t.string,
  encoding: t.string,
  delimiter: t.string,
  decimal,
  headerRow: t.number,
  layout,
  matrixRows: t.keyof({ sources: null, targets: null }),
  where: patterns,
  select: patterns,
  exclude: patterns,
  sourceColumn: t.string,
  targetColumn: t.string,
  valueColumn: t.string,
  countRows: t.boolean,
  joinLabels: t.boolean,

  nodesSheet: t.string,
  nodesRange: t.string,
  nodesEncoding: t.string,
  nodesDelimiter: t.string,
  nodesDecimal: decimal,
  nodesHeaderRow: t.number,
  nodesWhere: patterns,
  nodesSelect: patterns,
  nodesExclude: patterns,
  idColumn: t.string,
  groupColumn: t.string,
  nameColumn: t.string,
  strengthColumn: t.string,
  strengthOutColumn: t.string,
  strengthInColumn: t.string,
  latColumn: t.string,
  lonColumn: t.string,

  distancesSheet: t.string,
  distancesRange: t.string,
  distancesEncoding: t.string,
  distancesDelimiter: t.string,
  distancesDecimal: decimal,
  distancesHeaderRow: t.number,
  distancesLayout: layout,
  distancesUnit: t.keyof({ km: null, m: null, mi: null, nmi: null }),
  distancesWhere: patterns,
  distancesSelect: patterns,
  distancesExclude: patterns,
  distancesSourceColumn: t.string,
  distancesTargetColumn: t.string,
  distancesValueColumn: t.string,
  distancesJoinLabels: t.boolean,
});

export interface ReadOptions extends Readonly<t.TypeOf<typeof readOptionsCodec>> {
  /** The column whose values each mark a network of their own. */
  readonly split?: string;
  readonly directed?: boolean;
}

export type TableKind = "edges" | "nodes" | "distances";

const PER_FILE = [
  "sheet",
  "range",
  "encoding",
  "delimiter",
  "decimal",
  "headerRow",
  "layout",
  "where",
  "select",
  "exclude",
  "sourceColumn",
  "targetColumn",
  "valueColumn",
  "joinLabels",
] as const;

/** The options as one file sees them: `sheet` is its own sheet. */
export interface FileOptions extends ReadOptions {
  /** The flag that sets a key for this file. */
  flag(key: keyof ReadOptions): string;
  /** For a file that has no flags: the advice that takes the place of any that names one. */
  readonly cure?: string;
}

/** For a file that the flags for reading do not reach. */
export function optionsWithoutFlags(given: Pick<ReadOptions, "split" | "directed">): FileOptions {
  const cure = "Write this file as plain CSV under the header source,target,value, with numbers such as 1234.5.";
  return { ...optionsFor("edges", given), cure };
}

/** With `plainToo`, a plain key stands in for the file's own, as suits a command that reads a single file. */
export function optionsFor(kind: TableKind, given: ReadOptions, plainToo = false): FileOptions {
  const options = unwrap(decode(readOptionsCodec, given, "bad-option", "The options for reading are wrong"));
  const own = (key: string): string =>
    kind !== "edges" && PER_FILE.some((each) => each === key) ? kind + key[0].toUpperCase() + key.slice(1) : key;
  const values: Readonly<Record<string, unknown>> = options;
  return {
    ...given,
    // All splits share the distances.
    ...(kind === "distances" && { split: undefined }),
    ...Object.fromEntries(PER_FILE.map((key) => [key, values[own(key)] ?? (plainToo ? values[key] : undefined)])),
    flag: (key): string => `--${own(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
  };
}
