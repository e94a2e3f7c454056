import { type Cell, filledWidth, isEmpty, type Row } from "../../source/grid.js";
import { rangeFlag, rangeOf } from "../../source/range.js";
import { isNumber, isNumeric, parseNumber } from "../amounts/parse-number.js";
import { levelJoiner } from "../labels/levels.js";
import type { MatrixPlan } from "../locate/plan.js";
import { quote } from "../table/cell-text.js";
import { LEFT_OUT, type Line } from "../table/pairs.js";
import { counted, type TableFile } from "../table/table-file.js";
import { isCredit, isRemark, reportNotes } from "./body.js";
import type { PairCollector, PairJob } from "./pair-collector.js";
import { endTable } from "./second-table.js";
import type { Splits } from "./splits.js";
import { refuseStrayData } from "./stray-data.js";

/** Gathers a matrix: a row as a source and a column as a target. An empty cell is no pair. */
export async function gatherMatrix(job: PairJob, plan: MatrixPlan, splits: Splits<PairCollector>): Promise<void> {
  const { file } = job;
  const { labelColumns, firstColumn, labels, where } = plan;
  const width = firstColumn + labels.length;
  const texts = labels.map((label) => file.text(label));
  const known = new Set(texts);
  const corner = file.text(file.head.find(({ line }) => line === plan.line)?.cells[labelColumns[0]]);
  const numbers = labels.map((_, at) => firstColumn + at);
  const join = levelJoiner(file);
  const networks = new Map<PairCollector, Network>();
  let notes: Row[] = [];
  let [count, lastLine, reported] = [0, 0, 0];

  await file.each(plan.first, (row, afterBlank) => {
    const { cells, line } = row;
    const isApart = afterBlank || notes.length > reported;
    const cell =
      labelColumns.length > 0
        ? join(
            labelColumns.map((column) => cells[column]),
            line,
          )
        : undefined;
    const label = file.text(cell);
    if (!known.has(label) || label === "") {
      // Flows of 1, 2 and 3 look like a header of numbers, but have a label of their own.
      const isData = !isApart && label !== corner && texts.every(isNumber);
      if (lastLine > 0 && !isData && isHeader(file, cells.slice(firstColumn), texts, isApart)) {
        // Tables that a column tells apart may each have the header.
        if (plan.split !== undefined || where) return;
        notes = notes.slice(0, reported);
        endTable(file, lastLine, line);
        return;
      }
      if (label === "" && cells.every((cell) => parseNumber(cell) === "empty")) return;
      const isShort = file.isText && cells.length < width;
      const isProse =
        (isApart || isShort) && !cells.slice(firstColumn).some(isNumber) && !areMarks(cells.slice(firstColumn));
      if (filledWidth(cells) <= firstColumn || isCredit(cells[0]) || isProse) {
        if (!isRemark(cells[0])) refuseStrayData(file, row, { width, numbers, apart: isApart });
        // A row with a label and no flows is as full as the others, and needs no word.
        if (isShort || isApart || /\s/.test(label) || label === "") notes.push(row);
        return;
      }
    }
    [lastLine, reported] = [line, notes.length];
    if (where && !where.accepts(cells)) return;
    // Margins often have a description and no code.
    const described = label === "" && plan.descriptionColumn !== undefined ? cells[plan.descriptionColumn] : undefined;
    const name = described ?? cell ?? labels[count++] ?? refuseOblong(file, line, labels.length);
    checkRow(job, plan, row, name);
    file.findings.dataRows++;
    const pairs = splits.of(row);
    const network = networks.get(pairs) ?? new Network(file, plan, pairs);
    networks.set(pairs, network);
    network.add(name, row);
  });
  if (labelColumns.length === 0 && count < labels.length) refuseOblong(file, lastLine, labels.length);
  where?.report();
  reportNotes(file, notes);
}

/** One network's rows and columns. */
class Network {
  private readonly file: TableFile;
  private readonly plan: MatrixPlan;
  private readonly pairs: PairCollector;
  private readonly sources = new Set<number>();
  private targets?: number[];

  constructor(file: TableFile, plan: MatrixPlan, pairs: PairCollector) {
    this.file = file;
    this.plan = plan;
    this.pairs = pairs;
  }

  add(label: Cell, { cells, line }: Row): void {
    const { pairs, plan } = this;
    const description = plan.descriptionColumn === undefined ? "" : this.file.text(cells[plan.descriptionColumn]);
    const source = this.enter(pairs.rows, this.sources, label, { description, line });
    if (source === LEFT_OUT) return;
    this.targets ??= this.enterColumns();
    const { targets } = this;
    for (let at = 0; at < targets.length; at++) {
      const cell = cells[plan.firstColumn + at];
      if (targets[at] !== LEFT_OUT && cell !== "" && cell !== undefined) pairs.take(source, targets[at], cell, line);
    }
  }

  private enterColumns(): number[] {
    const { labels, descriptions, remarks, line } = this.plan;
    const seen = new Set<number>();
    return labels.map((label, at) =>
      isEmpty(label) || remarks.has(at)
        ? LEFT_OUT
        : this.enter(this.pairs.columns, seen, label, { description: descriptions[at] ?? "", line }),
    );
  }

  private enter(lines: Line[], seen: Set<number>, label: Cell, place: Omit<Line, "node">): number {
    const named = this.pairs.node(label, place.line);
    if (named === LEFT_OUT) return LEFT_OUT;
    const node = seen.has(named) ? this.pairs.repeat(named, place.line) : named;
    seen.add(named);
    lines.push({ ...place, node });
    return node;
  }
}

/** The header again or, after a gap, any row of labels. */
function isHeader(file: TableFile, cells: readonly Cell[], labels: readonly string[], isApart: boolean): boolean {
  if (labels.length > 1 && labels.every((label, at) => file.text(cells[at]) === label)) return true;
  const filled = cells.filter((cell) => !isEmpty(cell));
  const texts = filled.filter((cell) => !isNumeric(cell));
  return (
    isApart && new Set(texts).size > Math.max(1, filled.length / 2) && texts.every((text) => !/^ /.test(String(text)))
  );
}

/** A row whose cells are all withheld is data. */
function areMarks(cells: readonly Cell[]): boolean {
  return cells.some((cell) => !isEmpty(cell)) && cells.every(isNumeric);
}

function refuseOblong(file: TableFile, line: number, columns: number): never {
  const message = `a matrix without labels must be square, and this one has ${counted(columns, "column")} but not as many rows.`;
  throw file.fault("bad-row", line, `${message} Label its rows and columns.`);
}

function checkRow({ file, purpose }: PairJob, plan: MatrixPlan, { cells, line }: Row, label: Cell): void {
  const { labels, firstColumn, split } = plan;
  const width = firstColumn + labels.length;
  const refuse = (message: string): never => {
    throw file.fault("bad-row", line, message);
  };
  if (isEmpty(label)) {
    const end = `if the table ends above it, give ${rangeFlag(file.options, { bottom: line - 1 })}`;
    refuse(`the row has values but no label. Label it or${file.findings.dataRows > 0 ? `, ${end}` : " remove it"}.`);
  }
  if (split !== undefined && isEmpty(cells[split])) refuse("the column of --split is empty. Fill it.");
  // Distances often come as a triangle. Among flows, a short row has lost a cell, and nobody knows which.
  if (cells.length < width && file.isText && purpose !== "km") {
    refuse(`the row has ${counted(cells.length, "cell")}, and the header has ${width}. Complete the row.`);
  }
  for (let column = firstColumn; column < cells.length; column++) {
    if (!isEmpty(labels[column - firstColumn]) || isEmpty(cells[column])) continue;
    const range = rangeFlag(file.options, { right: rangeOf(file.options).left + column - 1 });
    const cure = column < width ? "Label it." : `Label it or, if the table ends before it, give ${range}.`;
    refuse(`${quote(file.text(cells[column]))} stands in column ${column + 1}, which has no label. ${cure}`);
  }
}
