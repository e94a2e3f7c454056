import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { attempt, attemptAsync, RegrainError, type Result } from "@regrain/core";
import { writing } from "../system-error.js";
import { writeFileWith } from "../write/byte-sink.js";
import { type Column, rowCount } from "../write/column.js";
import type { EndColumns } from "../write/end-columns.js";
import { LINK_FORMATS, type LinkFormat, TABLE_FORMATS, type TableFormat } from "../write/formats.js";
import { packText } from "../write/packed-text.js";
import { Destination } from "./destination.js";
import { MANIFEST } from "./manifest.js";
import { publish } from "./publish.js";
import { createStaging, removeStaging } from "./staging.js";

export interface LinkColumns {
  readonly ids: readonly string[];
  readonly directed: boolean;
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly values: Readonly<Record<string, Float64Array>>;
  /** Columns that run parallel to `ids`. A table repeats them on each link, and GraphML gives them to its nodes. */
  readonly ends?: EndColumns;
}

/** A folder's files, which stay hidden until `commit`. A write that fails throws a `RegrainError`. */
export interface Output {
  /** The absolute path to write a file to, with its folders made. */
  path(relative: string): string;
  writeText(relative: string, text: string): void;
  /** The format gives the file its extension. */
  writeTable(name: string, columns: Readonly<Record<string, Column>>, format: TableFormat): Promise<void>;
  writeLinks(name: string, links: LinkColumns, format: LinkFormat): Promise<void>;
  /** Puts the files in place, and removes those of an earlier run. */
  commit(): Promise<Result<void>>;
  /** Discards the files. It is safe in a signal handler, and does nothing after `commit`. */
  abort(): void;
}

export interface OutputOptions {
  /** The run's input files, which must be neither replaced nor removed. */
  readonly keep?: readonly string[];
  /** Hears of the hidden folder, for a caller that must remove it from another thread. */
  readonly onStaging?: (folder: string) => void;
  /** Called when all is on disk, just before the first move. Until it returns, the output folder is as it was. */
  readonly onPublish?: () => void;
}

export function openOutput(dir: string, options: OutputOptions = {}): Promise<Result<Output>> {
  return attemptAsync(async () => writing(dir, () => stageOutput(dir, options)));
}

function stageOutput(shown: string, { keep = [], onStaging, onPublish }: OutputOptions): Output {
  const dir = resolve(shown);
  if (shown === "" || statSync(dir, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new RegrainError("cannot-write", `Cannot write to "${shown}": it is not a folder. Give --out a folder.`);
  }
  const destination = new Destination(dir, keep);
  const staging = createStaging(dir);
  onStaging?.(staging);
  const staged = join(staging, "new");
  mkdirSync(staged);
  let open = true;

  const abort = (): void => {
    open = false;
    removeStaging(staging);
  };
  const checkOpen = (): void => {
    if (!open) throw new RegrainError("output-closed", `The output to ${shown} was already committed or aborted.`);
  };
  const create = <T>(relative: string, fill: (path: string) => T): T =>
    writing(join(shown, relative), () => {
      checkOpen();
      const inside = confine(relative);
      destination.checkFree(inside);
      mkdirSync(dirname(join(staged, inside)), { recursive: true });
      return fill(join(staged, inside));
    });

  return {
    path: (relative): string => create(relative, (path) => path),
    writeText: (relative, text): void => create(relative, (path) => writeFileSync(path, text)),
    async writeTable(name, columns, format): Promise<void> {
      const rows = rowCount(Object.values(columns));
      create(`${name}.${format}`, (path) =>
        writeFileWith(path, (write) => TABLE_FORMATS[format](columns, rows, write)),
      );
    },
    async writeLinks(name, links, format): Promise<void> {
      create(`${name}.${format}`, (path) => writeLinkFile(path, links, format));
    },
    // It never yields, so no signal handler can run between two of its moves.
    async commit(): Promise<Result<void>> {
      try {
        return attempt(() => {
          checkOpen();
          writing(shown, () => publish(staged, dir, keep, onPublish));
        });
      } finally {
        abort();
      }
    },
    abort,
  };
}

function confine(relative: string): string {
  const path = posix.normalize(relative.replaceAll("\\", "/"));
  if (/^(?:\/|\.\.?(?:\/|$))/.test(path) || path === MANIFEST) {
    throw new RegrainError("cannot-write", `Cannot write "${relative}": it must name a file inside the output folder.`);
  }
  return path;
}

function writeLinkFile(
  path: string,
  { ids, directed, source, target, values, ends }: LinkColumns,
  format: LinkFormat,
): void {
  const { spell, open } = LINK_FORMATS[format];
  const columns = Object.values(values);
  const links = rowCount([source, target, ...columns]);
  const row = new Float64Array(columns.length);
  writeFileWith(path, (write) => {
    const file = open({ ids: packText(ids, spell), directed, valueNames: Object.keys(values), ends }, write);
    for (let link = 0; link < links; link++) {
      for (let column = 0; column < row.length; column++) row[column] = columns[column][link];
      file.add(source[link], target[link], row);
    }
    file.end();
  });
}
