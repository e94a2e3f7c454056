import { attemptAsync, type DistanceTable, type Result, type Warning } from "@regrain/core";
import { convertToKm } from "./amounts/distance-unit.js";
import { readPairs } from "./gather/pairs.js";
import { quote } from "./table/cell-text.js";
import { optionsFor, type ReadOptions } from "./table/options.js";
import { eachWithFirst, nearlyEqual } from "./table/pair-order.js";
import { type TableFile, withTable } from "./table/table-file.js";

export interface Distances {
  readonly table: DistanceTable;
  readonly warnings: Warning[];
}

/** Reads distances from a list of pairs or a labelled matrix. All splits share them. */
export function readDistances(path: string, options: ReadOptions = {}): Promise<Result<Distances>> {
  return attemptAsync(() => withTable(path, optionsFor("distances", options), distancesOf));
}

export async function distancesOf(file: TableFile): Promise<Distances> {
  const { splits, captions } = await readPairs(file, "km");
  const { pairs } = splits[0];
  const { ids, source, target, weight: km, lines = [] } = pairs;
  eachWithFirst(pairs, (row, first) => {
    if (nearlyEqual(km[row], km[first])) return;
    throw file.fault(
      "conflicting-distances",
      lines[row],
      `the distance between ${quote(ids[source[row]])} and ${quote(ids[target[row]])} is ${km[row]} here, but ` +
        `${km[first]} on ${file.place(lines[first])}. Give each pair one distance, and leave unknown ones empty.`,
    );
  });
  convertToKm(file, km, captions);
  return { table: { ids, source, target, km }, warnings: file.warnings };
}
