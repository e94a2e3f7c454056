import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { explainSystemError } from "../system-error.js";
import { Destination } from "./destination.js";
import { flushFile, flushFolder } from "./flush.js";
import { fingerprint, foldersAbove, formatManifest, listFiles, MANIFEST, type Manifest } from "./manifest.js";

/** Goes first and comes last, so a folder that has it is whole. */
const SEAL = "summary.json";

/** Moves the finished files of `staged` into `dir`. All that takes time or disk space comes before the first move. */
export function publish(staged: string, dir: string, keep: readonly string[], onPublish?: () => void): void {
  const fresh: Manifest = new Map(listFiles(staged).map((file) => [file, [fingerprint(join(staged, file))]]));
  const files = [...fresh.keys()];
  for (const file of files) flushFile(join(staged, file));
  for (const folder of new Set(files.flatMap(foldersAbove))) flushFolder(join(staged, folder));
  if (existsSync(dir)) {
    replace(staged, fresh, new Destination(dir, keep), onPublish);
    return;
  }
  writeManifest(join(staged, MANIFEST), fresh);
  flushFolder(staged);
  onPublish?.();
  mkdirSync(dirname(dir), { recursive: true });
  renameSync(staged, dir);
  flushFolder(dirname(dir));
}

function writeManifest(path: string, manifest: Manifest): void {
  writeFileSync(path, formatManifest(manifest));
  flushFile(path);
}

function replace(staged: string, fresh: Manifest, destination: Destination, onPublish?: () => void): void {
  const { dir, manifest } = destination;
  const files = [...fresh.keys()];
  for (const file of files) destination.checkFree(file);
  const { stale, kept, foreign } = destination.survey(files);
  const scratch = (name: string): string => `${staged}-${name}`;

  // Until the last move the record names old and new files alike, so that after a kill the next run clears both.
  const during = new Map(manifest);
  for (const [file, prints] of fresh) during.set(file, [...(manifest.get(file) ?? []), ...prints]);
  const after = new Map([...kept.map((file) => [file, manifest.get(file) ?? []] as const), ...fresh]);
  writeManifest(scratch("during"), during);
  writeManifest(scratch("after"), after);

  // A folder moves in one step, unless something in it must stay.
  const occupied = new Set([...kept, ...foreign].flatMap((file) => [...foldersAbove(file), file]));
  const units = (paths: readonly string[]): string[] => {
    const outermost = paths.map((file) => foldersAbove(file).find((folder) => !occupied.has(folder)) ?? file);
    return [...new Set(outermost)].sort((a, b) => Number(a === SEAL) - Number(b === SEAL));
  };
  const leaving = units(stale).reverse();
  onPublish?.();
  renameSync(scratch("during"), join(dir, MANIFEST));
  moveAll(staged, [
    ...leaving.map((path, at): Move => [join(dir, path), scratch(`old-${at}`)]),
    ...units(files).map((path): Move => [join(staged, path), join(dir, path)]),
    [scratch("after"), join(dir, MANIFEST)],
  ]);
  for (const folder of new Set(units(files).map((path) => dirname(join(dir, path))))) flushFolder(folder);
}

type Move = readonly [from: string, to: string];

/** Makes all moves or none. */
function moveAll(staged: string, moves: readonly Move[]): void {
  let done = 0;
  try {
    for (; done < moves.length; done++) {
      mkdirSync(dirname(moves[done][1]), { recursive: true });
      renameSync(...moves[done]);
    }
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) renameSync(to, from);
    // Of the two paths, the user knows only the one in the output folder.
    throw explainSystemError(error, "write", moves[done].find((path) => !path.startsWith(staged)) as string);
  }
}
