import { codecs, nameSome, type Plugin, type Progress, RegrainError } from "@regrain/core";
import { checkOptions, guard } from "@regrain/core/internal";
import { type ReadOptions, readOptionsCodec } from "@regrain/io";
import * as t from "io-ts";

export interface PluginOptions {
  /** Your own, beside the built-in ones. */
  readonly plugins?: readonly Plugin[];
}

export interface FileOptions {
  /** How to read the files: the command's reading flags, in camelCase. */
  readonly read?: Omit<ReadOptions, "split" | "directed">;
  /** A folder that gets the files that the command writes. */
  readonly out?: string;
}

export interface WorkOptions {
  readonly seed?: number;
  /** Threads; by default just the calling one. Only for the built-in plugins. */
  readonly workers?: number;
  onProgress?(progress: Progress): void;
}

export const source: t.Mixed = guard<unknown>(
  "a file's path, an array of rows or a table",
  (value) => (typeof value === "string" && value !== "") || (typeof value === "object" && value !== null),
);
export const sourcesByName: t.Mixed = t.record(t.string, source, "an object of paths or arrays");
export const texts: t.Mixed = t.array(t.string, "an array of text");
export const tableFormat: t.Mixed = codecs.choice("csv", "parquet");
export const linkFormat: t.Mixed = codecs.choice("csv", "parquet", "parquet-dataset", "graphml");

export const PLUGIN_OPTIONS: t.Props = { plugins: t.array(t.unknown, "an array") };
export const FILE_OPTIONS: t.Props = { read: readOptionsCodec, out: t.string };
export const WORK_OPTIONS: t.Props = {
  seed: codecs.integer(),
  workers: codecs.integer(1),
  onProgress: guard("a function", (value) => typeof value === "function"),
};

/** Refuses a call with a wrong, unknown or misplaced option. */
export function checkCall(name: string, options: unknown, required: t.Props, optional: t.Props): void {
  const given: Readonly<Record<string, unknown>> = t.UnknownRecord.is(options) ? options : {};
  const misplaced = Object.keys(given).filter((key) => Object.hasOwn(readOptionsCodec.props, key));
  if (misplaced.length > 0 && "read" in optional) {
    throw new RegrainError("unknown-option", `${name}: put ${nameSome(misplaced)} inside the option \`read\`.`);
  }
  const stillOptional = Object.entries(optional).filter(([key]) => !(key in required));
  checkOptions(name, options, required, Object.fromEntries(stillOptional));
  if (given.read === undefined) return;
  checkOptions("`read`", given.read, {}, readOptionsCodec.props);
  const readings = Object.entries(given.read as object).flatMap(([key, value]) => (value === undefined ? [] : key));
  if (readings.length > 0 && !namesFile(given, { ...required, ...optional })) {
    const message = `${name}: \`read\` is for files, and no file is given, so ${nameSome(readings)} would do nothing. Prepare the rows yourself.`;
    throw new RegrainError("bad-call", message);
  }
}

function namesFile(given: Readonly<Record<string, unknown>>, known: t.Props): boolean {
  return Object.entries(given).some(([key, value]) => {
    if (known[key] === sourcesByName) return Object.values(value ?? {}).some(t.string.is);
    return (known[key] === source || key === "pairs") && typeof value === "string";
  });
}
