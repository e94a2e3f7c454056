import { type Cell, isEmpty } from "../../source/grid.js";
import type { TableFile } from "../table/table-file.js";
import { joinedId } from "./ids.js";

/**
 * Returns a function that makes one label of a region's and a sector's, for one line of a matrix after another. An
 * outer label holds until the next, as it does in a merged cell.
 */
export function levelJoiner(file: TableFile): (levels: readonly (Cell | undefined)[], line: number) => Cell {
  let held: (Cell | undefined)[] = [];
  return (levels, line) => {
    if (levels.length === 1) return levels[0] ?? "";
    const first = levels.findIndex((cell) => !isEmpty(cell));
    if (first < 0) return "";
    held = levels.map((cell, level) => (level < first ? held[level] : cell));
    return joinedId(
      file,
      held.filter((cell): cell is Cell => !isEmpty(cell)),
      line,
    );
  };
}
