import type { Cell } from "../../source/grid.js";
import { isNumber } from "../amounts/parse-number.js";
import { levelJoiner } from "../labels/levels.js";
import { saysTotal } from "../labels/total-names.js";
import type { TableFile } from "../table/table-file.js";
import { countShared, type Frame, framesAt, leftmost, topRows } from "./matrix-frame.js";

/** How many rows of labels may stand above or below the first that is found. */
const REACH = 3;
/** A further level must tell this many times as many columns apart. */
const LEAST_GAIN = 1.25;
/** The share of the sectors that have both a code and a description, at the least. */
const LEAST_OVERLAP = 0.8;

/**
 * The rows and columns that together label a matrix, the outermost first. Mostly that is one of each. Where its labels
 * repeat, as sectors do for each region, it takes more.
 */
export function chooseLevels(file: TableFile, found: Frame): Frame[] {
  const near = neighbours(file, found);
  const below = near.filter(({ header, isConvincing }) => header > found.header && isConvincing);
  let levels = [(file.options.headerRow ? undefined : leftmost([found, ...below])) ?? found];
  for (const frame of [found, ...near].sort((a, b) => b.shared - a.shared)) {
    if (levels.some(({ header, labelColumn }) => header === frame.header || labelColumn === frame.labelColumn))
      continue;
    if (levels.some((level) => nameAlike(level, frame))) continue;
    const more = [...levels, frame].sort((a, b) => runsOf(a) - runsOf(b) || a.labelColumn - b.labelColumn);
    const [before, after] = [levels, more].map((each) => measure(file, each));
    if (after.distinct >= LEAST_GAIN * before.distinct && after.shared >= before.shared) levels = more;
  }
  return levels;
}

/** The labels of the columns from `firstColumn` on. */
export function columnLabels(file: TableFile, levels: readonly Frame[], firstColumn: number): Cell[] {
  const join = levelJoiner(file);
  const length = Math.max(...levels.map(({ cells }) => cells.length)) - firstColumn;
  const { line } = file.head[levels[0].header];
  return Array.from({ length }, (_, at) =>
    join(
      levels.map(({ cells }) => cells[firstColumn + at]),
      line,
    ),
  );
}

/** The frames of the rows next to `found` that have a label column of their own. */
function neighbours(file: TableFile, found: Frame): Frame[] {
  const last = Math.min(found.header + REACH, topRows(file).length - 2);
  const frames: Frame[] = [];
  for (let at = Math.max(0, found.header - REACH); at <= last; at++) {
    // A row of values has its own code where a row of labels has a corner.
    const isLabels = ({ labels, labelColumn, isConvincing }: Frame): boolean =>
      !isNumber(labels[labelColumn]) || (isConvincing && at === found.header + 1 && labelColumn < found.labelColumn);
    const isSound = (frame: Frame): boolean =>
      frame.shared > 0 && frame.labelColumn !== found.labelColumn && isLabels(frame);
    if (at !== found.header) frames.push(...framesAt(file, at).filter(isSound));
  }
  return frames;
}

/** Codes and descriptions name the same lines one to one, though the margins may have only one of the two. */
function nameAlike(a: Frame, b: Frame): boolean {
  const start = Math.max(a.firstColumn, b.firstColumn);
  const both = [...a.labels.keys()].filter(
    (at) => at >= start && [a, b].every(({ labels }) => labels[at] && !saysTotal(labels[at])),
  );
  const isUnique = ({ labels }: Frame): boolean => new Set(both.map((at) => labels[at])).size === both.length;
  // A merged region is filled in once, so it meets few of the sectors.
  return isUnique(a) && isUnique(b) && both.length >= LEAST_OVERLAP * Math.max(a.shared, b.shared);
}

function runsOf({ labels, firstColumn }: Frame): number {
  return labels
    .slice(firstColumn)
    .filter(Boolean)
    .filter((label, at, all) => label !== all[at - 1]).length;
}

function measure(file: TableFile, levels: readonly Frame[]): { distinct: number; shared: number } {
  const join = levelJoiner(file);
  const distinct = (cells: readonly Cell[]): string[] =>
    [...new Set(cells.map((cell) => file.text(cell)))].filter((label) => label !== "" && !saysTotal(label));
  const columns = distinct(columnLabels(file, levels, Math.max(...levels.map(({ firstColumn }) => firstColumn))));
  const body = topRows(file).slice(Math.max(...levels.map(({ first }) => first)));
  const rows = distinct(
    body.map(({ cells, line }) =>
      join(
        levels.map(({ labelColumn }) => cells[labelColumn]),
        line,
      ),
    ),
  );
  return { distinct: columns.length, shared: countShared(rows, columns) };
}
