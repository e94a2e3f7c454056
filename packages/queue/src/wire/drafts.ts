import { isAbsolute, join, relative, sep } from "node:path";

/** Where one attempt writes its file, in the folder of the run's journal. Only the coordinator accepts it, once. */
export function draftPath(folder: string, attempt: string): string {
  return join(folder, `${attempt}.part`);
}

export function isWithin(root: string, path: string): boolean {
  const way = relative(root, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}
