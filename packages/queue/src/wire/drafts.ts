import { isAbsolute, join, relative, sep } from "node:path";

/** Where one attempt writes a job's file. Only the coordinator gives it its final name, once. */
export function draftPath(file: string, run: string, attempt: string): string {
  return `${file}.${run}-${attempt}.part`;
}

/** An empty file by which a worker knows that it sees the same folder as the coordinator. */
export function markerPath(folder: string, run: string): string {
  return join(folder, `.${run}-shared.part`);
}

export function isDraftOrMarker(name: string, run: string): boolean {
  return name.includes(`.${run}-`) && name.endsWith(".part");
}

export function isWithin(root: string, path: string): boolean {
  const way = relative(root, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}
