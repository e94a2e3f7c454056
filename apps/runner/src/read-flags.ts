import type { ReadOptions } from "@regrain/io";
import type { Option } from "commander";

/** The flags that say how to read input files. Keep this file light: `--help` loads it. */
export const readFlags = (): Option[] => [];

/** Picks the reading options out of a command's parsed flags. */
export function readOptionsOf(_flags: object): ReadOptions {
  return {};
}
