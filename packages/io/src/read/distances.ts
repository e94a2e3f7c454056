import { attemptAsync, type DistanceTable, type Result, type Warning } from "@regrain/core";
import { convertToKm } from "./amounts/distance-unit.js";
import { gatherPairs } from "./gather/pairs.js";
import { refuseRepeats } from "./labels/repeats.js";
import { matchSides } from "./labels/sides.js";
import { locatePairs } from "./locate/locate.js";
import { quote } from "./table/cell-text.js";
import { optionsFor, type ReadOptions } from "./table/options.js";
import { eachWithFirst, nearlyEqual } from "./table/pairs.js";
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
  const plan = locatePairs(file, "km");
  const { tables, judge } = await gatherPairs(file, plan, "km");
  judge(tables);
  const [pairs] = matchSides(file, tables);
  refuseRepeats(file, pairs);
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
  convertToKm(file, km, plan.captions);
  return { table: { ids, source, target, km }, warnings: file.warnings };
}
