import { type Cell, filledWidth, isEmpty, type Row, UNREADABLE } from "../../source/grid.js";
import { rangeFlag, rangeOf } from "../../source/range.js";
import { areText, isNumber, isNumeric } from "../amounts/parse-number.js";
import { quote } from "../table/cell-text.js";
import { columnsNamed, headersOf } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";
import { type Frame, topRows } from "./matrix-frame.js";
import { columnLabels } from "./matrix-levels.js";
import { isTransposed } from "./orientation.js";
import type { MatrixPlan, Purpose } from "./plan.js";
import { RowFilter } from "./row-filter.js";

/** Plans a matrix whose labels stand in `levels`. */
export function planMatrix(file: TableFile, levels: readonly Frame[], purpose: Purpose): MatrixPlan {
  const main = levels.reduce((lowest, level) => (level.header > lowest.header ? level : lowest));
  const { first } = main;
  const { line } = file.head[main.header];
  const firstColumn = Math.max(...levels.map((level) => level.firstColumn));
  const codes = columnLabels(file, levels, firstColumn);
  const rows = topRows(file).slice(first);
  const hasValues = (at: number): boolean => rows.some(({ cells }) => isNumber(cells[firstColumn + at]));
  const descriptions = columnDescriptions(file, levels, first, firstColumn, filledWidth(codes));
  // Margins often have a description and no code.
  const all = Array.from({ length: Math.max(codes.length, descriptions.length) }, (_, at) =>
    isEmpty(codes[at]) && descriptions[at] && hasValues(at) ? descriptions[at] : (codes[at] ?? ""),
  );
  const labels = all.slice(0, filledWidth(all));
  refuseSideBySide(file, line, headersOf(labels), firstColumn);

  const find = (name: string, flag: string): number => {
    const [column] = levels.flatMap((level) => columnsNamed(name, level.labels.slice(0, firstColumn)));
    if (column !== undefined) return column;
    const message = `the matrix has no column ${quote(name)} beside its row labels. Add it, or leave out ${flag}.`;
    throw file.fault("missing-column", line, message);
  };
  const { split: splitName, flag } = file.options;
  const hasSplit = splitName !== undefined && (purpose !== "known" || columnsNamed(splitName, main.labels).length > 0);
  const split = hasSplit ? find(splitName, "--split") : undefined;
  const labelColumns = levels.map(({ labelColumn }) => labelColumn);
  const body = rows.slice(0, labels.length);
  const beside = [...Array(firstColumn).keys()].filter((column) => column !== split && !labelColumns.includes(column));

  const remarks = remarkColumns(file, body, labels, labelColumns, firstColumn);

  file.findings.otherColumns = remarks.map((at) => file.text(labels[at]));
  file.findings.layout = "matrix";
  file.findings.headerRow = line || null;
  file.findings.labels = {
    rows: levels.map(({ header }) => file.head[header].line),
    columns: labelColumns.map((column) => column + 1),
  };
  file.findings.skipped.titles = Math.max(0, line - levels.length) + first - main.header - 1;
  return {
    layout: "matrix",
    line,
    first,
    labelColumns,
    descriptionColumn: beside.find((column) =>
      areDescriptions(
        body.map(({ cells }) => cells[column]).filter((cell) => !isEmpty(cell)),
        1,
      ),
    ),
    firstColumn,
    labels,
    descriptions,
    remarks: new Set(remarks),
    split,
    where: RowFilter.of(file, (name) => find(name, flag("where"))),
    transposed: purpose !== "km" && isTransposed(file, main),
    captions: main.labels.slice(0, firstColumn),
  };
}

/** The columns that hold only text, under a label that no row has. */
function remarkColumns(
  file: TableFile,
  body: readonly Row[],
  labels: readonly Cell[],
  labelColumns: readonly number[],
  firstColumn: number,
): number[] {
  const rows = new Set(body.flatMap(({ cells }) => labelColumns.map((column) => file.text(cells[column]))));
  const isRemark = (cell: Cell | undefined): boolean =>
    !isNumeric(cell) && (cell === UNREADABLE || /^\p{L}{2}/u.test(String(cell)));
  return [...labels.keys()].filter((at) => {
    if (isEmpty(labels[at]) || rows.has(file.text(labels[at]))) return false;
    const filled = body.map(({ cells }) => cells[firstColumn + at]).filter((cell) => !isEmpty(cell));
    return filled.length > 0 && filled.every(isRemark);
  });
}

/** Text that differs from line to line, unlike a unit or a heading over several. */
function areDescriptions(cells: readonly Cell[], lines: number): boolean {
  return areText(cells) && new Set(cells).size > Math.max(1, cells.length / 2, lines / 2);
}

/** The row of text next to the labels, under them or else above. */
function columnDescriptions(
  file: TableFile,
  levels: readonly Frame[],
  first: number,
  firstColumn: number,
  count: number,
): string[] {
  const headers = levels.map(({ header }) => header);
  const top = Math.min(...headers);
  const under = file.head.slice(top, first).filter((_, at) => !headers.includes(top + at));
  const above = [...file.above, ...file.head.slice(0, top)].slice(-2).reverse();
  const rows = [...under, ...above].map(({ cells }) => cells.slice(firstColumn));
  return headersOf(
    rows.find((cells) =>
      areDescriptions(
        cells.slice(0, count).filter((cell) => !isEmpty(cell)),
        count,
      ),
    ) ?? [],
  );
}

/** Labels that start again after an empty column are another table's. */
function refuseSideBySide(file: TableFile, line: number, labels: readonly string[], firstColumn: number): void {
  const gap = labels.findIndex((label, at) => label === "" && at > 0 && labels[at - 1] !== "");
  const own = new Set(labels.slice(0, gap).filter(Boolean));
  if (gap < 0 || labels.slice(gap).filter((label) => own.has(label)).length <= own.size / 2) return;
  const { left } = rangeOf(file.options);
  const next = left + firstColumn + gap;
  const [first, second] = [{ left, right: next - 1 }, { left: next }].map((part) => rangeFlag(file.options, part));
  const cure = `Choose one with ${first}, or ${second} for the next.`;
  throw file.fault("several-tables", line, `a second table stands beside the first. ${cure}`);
}
