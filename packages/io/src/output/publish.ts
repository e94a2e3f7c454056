import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Destination } from "./destination.js";
import { fingerprint, foldersAbove, formatManifest, listFiles, MANIFEST, type Manifest } from "./manifest.js";

/** Goes first and comes last, so a folder that has it is whole. */
const SEAL = "summary.json";

/** Moves the finished files of `staged` into `dir`. All that takes time or disk space comes before the first move. */
export function publish(staged: string, dir: string, keep: readonly string[]): void {
  const fresh: Manifest = new Map(listFiles(staged).map((file) => [file, [fingerprint(join(staged, file))]]));
  if (existsSync(dir)) {
    replace(staged, fresh, new Destination(dir, keep));
    return;
  }
  writeFileSync(join(staged, MANIFEST), formatManifest(fresh));
  mkdirSync(dirname(dir), { recursive: true });
  renameSync(staged, dir);
}

function replace(staged: string, fresh: Manifest, destination: Destination): void {
  const { dir, manifest } = destination;
  const files = [...fresh.keys()];
  for (const file of files) destination.checkFree(file);
  const { stale, kept, foreign } = destination.survey(files);
  const scratch = (name: string): string => `${staged}-${name}`;

  // Until the last move the record names old and new files alike, so that after a kill the next run clears both.
  const during = new Map(manifest);
  for (const [file, prints] of fresh) during.set(file, [...(manifest.get(file) ?? []), ...prints]);
  const after = new Map([...kept.map((file) => [file, manifest.get(file) ?? []] as const), ...fresh]);
  writeFileSync(scratch("during"), formatManifest(during));
  writeFileSync(scratch("after"), formatManifest(after));

  // A folder moves in one step, unless something in it must stay.
  const occupied = new Set([...kept, ...foreign].flatMap((file) => [...foldersAbove(file), file]));
  const units = (paths: readonly string[]): string[] => {
    const outermost = paths.map((file) => foldersAbove(file).find((folder) => !occupied.has(folder)) ?? file);
    return [...new Set(outermost)].sort((a, b) => Number(a === SEAL) - Number(b === SEAL));
  };
  const leaving = units(stale).reverse();
  renameSync(scratch("during"), join(dir, MANIFEST));
  moveAll([
    ...leaving.map((path, at): Move => [join(dir, path), scratch(`old-${at}`)]),
    ...units(files).map((path): Move => [join(staged, path), join(dir, path)]),
    [scratch("after"), join(dir, MANIFEST)],
  ]);
}

type Move = readonly [from: string, to: string];

/** Makes all moves or none. */
function moveAll(moves: readonly Move[]): void {
  let done = 0;
  try {
    for (; done < moves.length; done++) {
      mkdirSync(dirname(moves[done][1]), { recursive: true });
      renameSync(...moves[done]);
    }
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) renameSync(to, from);
    throw error;
  }
}
