import { isRegrainError, nameSome, RegrainError } from "@regrain/core";
import yauzl from "yauzl";
import type { GridOptions } from "./grid.js";

/** A file in a zip archive. */
export interface Member {
  readonly path: string;
  /** Its size once expanded, which reading holds it to. */
  readonly size: number;
  chunks(): AsyncGenerator<Buffer>;
}

export type Archive = ReadonlyMap<string, Member>;

const TABLE = /\.(?:csv|tsv|tab|txt|dat|xlsx|parquet)(?:\.gz)?$/i;
const PACKAGING = /(?:^|\/)(?:\.|__MACOSX\/)|\/$/;
const NOTES = /(?:^|[^a-z])(?:read.?me|lees.?mij|licen[cs]e|meta.?data)[^/]*$/i;
/** Two lines of one cell each. */
const SMALLEST_TABLE = 3;

/** Lists a zip file without expanding anything. */
export async function openArchive(name: string, zipped: Buffer): Promise<Archive> {
  const members = new Map<string, Member>();
  try {
    const zip = await yauzl.fromBufferPromise(zipped);
    for await (const entry of zip.eachEntry()) {
      members.set(entry.fileName, {
        path: entry.fileName,
        size: entry.uncompressedSize,
        async *chunks(): AsyncGenerator<Buffer> {
          try {
            yield* await zip.openReadStreamPromise(entry);
          } catch (error) {
            throw damagedZip(name, error);
          }
        },
      });
    }
  } catch (error) {
    throw damagedZip(name, error);
  }
  return members;
}

export function damagedZip(name: string, cause: unknown): Error {
  if (isRegrainError(cause)) return cause as Error;
  const message = `${name} is a zip file or workbook that is damaged, cut short or locked. Fetch or save it again.`;
  return new RegrainError("damaged-file", message, { cause });
}

/** The archive's one table. Among several, the option `sheet` chooses, and is then `spent`. */
export function chooseMember(
  name: string,
  archive: Archive,
  { sheet, flag }: GridOptions,
): Member & { spent: boolean } {
  let members = [...archive.values()].filter(({ path, size }) => size >= SMALLEST_TABLE && !PACKAGING.test(path));
  const chosen = members.find(({ path }) => path === sheet) ?? members.find(({ path }) => path.endsWith(`/${sheet}`));
  if (chosen) return { ...chosen, spent: true };
  for (const likely of [
    ({ path }: Member): boolean => TABLE.test(path),
    ({ path }: Member): boolean => !NOTES.test(path),
  ]) {
    if (members.some(likely)) members = members.filter(likely);
  }
  if (members.length === 1) return { ...members[0], spent: false };
  if (members.length === 0) {
    throw new RegrainError("damaged-file", `${name} is a zip file with no table in it. Fetch it again.`);
  }
  const cure = `Choose with ${flag("sheet")}: ${nameSome(members.map(({ path }) => path))}.`;
  throw new RegrainError("ambiguous-sheet", `${name} is a zip file with ${members.length} tables. ${cure}`);
}
