import { filledWidth } from "../../source/grid.js";
import { areSerial, areText, isNumber } from "../amounts/parse-number.js";
import { quote } from "../table/cell-text.js";
import { isColumnName } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";
import { type Frame, topRows } from "./matrix-frame.js";
import type { MatrixPlan } from "./plan.js";

/** Plans a square matrix with no header. Its nodes are called like its rows, or else 1, 2, 3. */
export function planBareMatrix(file: TableFile): MatrixPlan {
  const { head } = file;
  const firstColumn = areText(head.map(({ cells }) => cells[0])) ? 1 : 0;
  const width = head.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  const length = width - firstColumn;
  if (firstColumn > 0 && head.length < length) {
    throw file.fault("no-header", null, "the columns cannot be called after the rows. Add a header with their labels.");
  }
  const labels = Array.from({ length }, (_, at) => (firstColumn > 0 ? head[at].cells[0] : String(at + 1)));
  return labelledByColumns(file, { line: head[0].line, first: 0, firstColumn, labels });
}

/** Refuses a frame whose column labels are amounts. If its row labels are, the rows are called like the columns. */
export function planIfUnlabelled(file: TableFile, frame: Frame): MatrixPlan | undefined {
  const { labels, labelColumn, firstColumn, header, first, shared } = frame;
  const { headerRow, flag } = file.options;
  const { line } = file.head[header];
  const body = topRows(file)
    .slice(first)
    .filter(({ cells }) => filledWidth(cells) > 1);
  const corner = labels[labelColumn];
  const across = labels.slice(firstColumn, filledWidth(labels));
  if (corner === "") return undefined;

  const isSquare = body.length + 1 === across.length + Number(isNumber(corner));
  const areCodes = across.every(
    (label, at) => /^\d+$/.test(label) && (at === 0 || Number(label) > Number(across[at - 1])),
  );
  const areAmounts = across.some(isNumber) && !areText(across) && !isColumnName(corner) && (!areCodes || isSquare);
  if (areAmounts && headerRow === undefined && line > 0) {
    const cure = `Give ${flag("headerRow")} 0 if the matrix has no header, or ${flag("headerRow")} ${line} if these are labels.`;
    throw file.fault(
      "no-header",
      line,
      `the column labels would be amounts, such as ${quote(across.find(isNumber) ?? "")}. ${cure}`,
    );
  }

  const down = body.map(({ cells }) => cells[labelColumn]);
  const hasRowEach =
    body.length === across.length + 1 || (file.head.length > topRows(file).length && across.length >= body.length);
  const lacksLabels = down.every(isNumber) && !areSerial(down, 3) && !isColumnName(corner) && shared < across.length;
  if (!lacksLabels || !hasRowEach || firstColumn > labelColumn + 1) return undefined;
  file.warn("rows-unlabelled", line, "the rows have no labels, and were taken to be in the order of the columns.");
  file.findings.headerRow = line || null;
  return labelledByColumns(file, {
    line,
    first,
    firstColumn: labelColumn,
    labels: frame.cells.slice(labelColumn, filledWidth(labels)),
  });
}

function labelledByColumns(
  file: TableFile,
  place: Pick<MatrixPlan, "line" | "first" | "firstColumn" | "labels">,
): MatrixPlan {
  const { matrixRows, where, split, flag } = file.options;
  if (where?.length || split !== undefined) {
    const cure = `Label its rows, or leave out ${where?.length ? flag("where") : "--split"}.`;
    throw file.fault("missing-column", null, `a matrix without labels has no column to choose rows by. ${cure}`);
  }
  file.findings.layout = "matrix";
  return {
    layout: "matrix",
    ...place,
    labelColumns: [],
    descriptions: [],
    remarks: new Set(),
    transposed: matrixRows === "targets",
    captions: [],
  };
}
