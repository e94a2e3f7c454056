import { nameSome } from "@regrain/core";
import { filledWidth, isEmpty, type Row } from "../../source/grid.js";
import { isWithheld } from "../amounts/amounts.js";
import { isNumber } from "../amounts/parse-number.js";
import { idOf } from "../labels/ids.js";
import { columnsNamed } from "../locate/column-names.js";
import { type Frame, loosen } from "../locate/matrix-frame.js";
import { isTransposed } from "../locate/orientation.js";
import { quote } from "../table/cell-text.js";
import { counted, type TableFile } from "../table/table-file.js";
import { isCredit, isRemark, reportNotes } from "./body.js";
import { EXCLUDED, type PairCollector } from "./pair-collector.js";
import { type Axes, keeps, type PairJob, type PairSplits } from "./pair-job.js";
import { Splits } from "./splits.js";
import { refuseStrayData } from "./stray-data.js";

/** Reads a labelled matrix. A row is gathered as a source and a column as a target, and an empty cell is no pair. */
export async function readPairMatrix(job: PairJob, frame: Frame): Promise<PairSplits> {
  const { file, role, amounts, filter } = job;
  const { labels, labelColumn, firstColumn } = frame;
  const headerLine = file.head[frame.header].line;
  const width = filledWidth(labels);
  const columns = columnLabels(file, frame).filter((label) => filter.accepts(label));
  const split = role === "flow" ? splitColumn(file, frame) : undefined;
  const transposed = role === "flow" && isTransposed(file, frame);
  Object.assign(file.findings, { layout: "matrix", headerRow: headerLine || null });
  file.findings.skipped.titles = Math.max(0, headerLine - 1) + frame.first - frame.header - 1;

  const splits = new Splits(file, split, job.collector);
  const seen = new Map<PairCollector, { targets: number[]; lineOf: Map<number, number> }>();
  const rows = new Set<string>();
  const notes: Row[] = [];
  const numbers = [...labels.keys()].slice(firstColumn);
  const known = new Set(labels.slice(firstColumn));
  await file.each(frame.first, (row, afterBlank) => {
    const { cells, line } = row;
    const label = file.text(cells[labelColumn]);
    const isProse = (): boolean => (afterBlank || cells.length < width) && !cells.slice(firstColumn).some(isNumber);
    if (!known.has(label) && (filledWidth(cells) <= firstColumn || isCredit(cells[0]) || isProse())) {
      if (!isRemark(cells[0])) refuseStrayData(file, row, { width, numbers, apart: afterBlank || notes.length > 0 });
      // A row with a label and no flows is as full as the others, and needs no word.
      const isIdle = cells.length >= width && !afterBlank && notes.length === 0 && !/\s/.test(label) && label !== "";
      if (!isIdle) notes.push(row);
      return;
    }
    checkRow(job, frame, row, split);
    const pairs = splits.of(row);
    const source = pairs.node(cells[labelColumn], line);
    file.findings.dataRows++;
    if (source === EXCLUDED) return;
    const shift = labels.length - file.head[frame.header].cells.length;
    const state = seen.get(pairs) ?? {
      targets: labels.map((name, column) =>
        column < firstColumn || name === ""
          ? EXCLUDED
          : pairs.node(file.head[frame.header].cells[column - shift], headerLine),
      ),
      lineOf: new Map<number, number>(),
    };
    seen.set(pairs, state);
    const earlier = state.lineOf.get(source);
    if (earlier !== undefined) {
      const cure = `Give each row its own label, or leave it out with ${file.options.flag("exclude")}.`;
      throw file.fault("repeated-id", line, `the row ${quote(label)} is also on ${file.place(earlier)}. ${cure}`);
    }
    state.lineOf.set(source, line);
    rows.add(label);
    for (let column = firstColumn; column < Math.min(width, cells.length); column++) {
      const target = state.targets[column];
      if (target === EXCLUDED || cells[column] === "") continue;
      if (job.keepsSuppressed && isWithheld(cells[column])) {
        pairs.add(source, target, Number.NaN, line);
        continue;
      }
      // Programs fill the diagonal with NA or x, for "does not apply".
      if (
        target === source &&
        !isNumber(cells[column]) &&
        (role === "km" || /^(?:nan?|x)$/i.test(file.text(cells[column])))
      )
        continue;
      const amount = amounts.read(cells[column], line, true);
      if (keeps(job, amount) && (amount !== 0 || role === "km")) pairs.add(source, target, amount, line);
    }
  });
  reportNotes(file, notes);
  const axes = { rows: [...rows], columns, transposed };
  checkSpelling(file, axes, headerLine);
  return { splits, axes, captions: labels.slice(0, firstColumn) };
}

function columnLabels(file: TableFile, { header, labels, firstColumn }: Frame): string[] {
  const { line, cells } = file.head[header];
  for (const cell of cells.slice(firstColumn)) if (!isEmpty(cell)) idOf(file, cell, line);
  return labels.slice(firstColumn).filter((label) => label !== "");
}

function splitColumn(file: TableFile, { header, labels, firstColumn }: Frame): number | undefined {
  const { split } = file.options;
  if (split === undefined) return undefined;
  const [column] = columnsNamed(split, labels.slice(0, firstColumn));
  if (column !== undefined) return column;
  const message = `the matrix has no column ${quote(split)} beside its row labels. Add it, or leave out --split.`;
  throw file.fault("missing-column", file.head[header].line, message);
}

function checkRow({ file, role }: PairJob, frame: Frame, { cells, line }: Row, split: number | undefined): void {
  const { labels, labelColumn, firstColumn } = frame;
  const width = filledWidth(labels);
  const refuse = (message: string): never => {
    throw file.fault("bad-row", line, message);
  };
  if (isEmpty(cells[labelColumn])) refuse("the row has values but no label. Label it, or remove it.");
  if (split !== undefined && isEmpty(cells[split])) refuse(`the column ${quote(labels[split])} is empty. Fill it.`);
  // Distances often come as a triangle. Among flows, a short row has lost a cell, and nobody knows which.
  if (cells.length < width && role === "flow") {
    refuse(`the row has ${counted(cells.length, "cell")}, and the header has ${width}. Complete the row.`);
  }
  for (let column = firstColumn; column < cells.length; column++) {
    if (labels[column] || isEmpty(cells[column])) continue;
    refuse(
      `${quote(file.text(cells[column]))} stands in column ${column + 1}, which has no label. Label it, or remove it.`,
    );
  }
}

/** Refuses a column label that stands twice, or that is a row's label spelled another way. */
function checkSpelling(file: TableFile, { rows, columns }: Axes, line: number): void {
  const { flag, layout } = file.options;
  const repeated = columns.toSorted().filter((label, at, sorted) => label === sorted[at + 1]);
  if (repeated.length > 0) {
    const cure = `Give each column its own label, or leave them out with ${flag("exclude")}.`;
    throw file.fault(
      "repeated-id",
      line,
      `more than one column is labelled ${nameSome([...new Set(repeated)])}. ${cure}`,
    );
  }
  if (layout === "matrix") return;
  const [rowSet, columnSet] = [new Set(rows), new Set(columns)];
  const lone = new Map(rows.filter((label) => !columnSet.has(label)).map((label) => [loosen(label), label]));
  const twin = columns.find((label) => !rowSet.has(label) && lone.has(loosen(label)));
  if (twin === undefined) return;
  throw file.fault(
    "unmatched-labels",
    line,
    `the column ${quote(twin)} and the row ${quote(lone.get(loosen(twin)) ?? "")} differ only in case, zeros ` +
      `or the X that R puts before a digit. Spell them alike, or give ${flag("layout")} matrix if they are two nodes.`,
  );
}
