import { attemptAsync, nameSome, type PredictionTable, type Result } from "@regrain/core";
import { isEmpty, type Row } from "../source/grid.js";
import type { SplitTables } from "./edges.js";
import { Splits } from "./gather/splits.js";
import { detach, quote } from "./table/cell-text.js";
import { optionsFor, type ReadOptions } from "./table/options.js";
import { emptyTable, type TableFile, withTable } from "./table/table-file.js";

const COLUMNS = ["source", "target", "probability", "expected_weight"];
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Reads `source, target, probability, expected_weight`, row for row. A program wrote it, so nothing is guessed: the first
 * row is the header, and numbers have a decimal point. Of the options, only `split` applies, if the file has that column.
 */
export function readPredictions(
  path: string,
  { split }: ReadOptions = {},
): Promise<Result<SplitTables<PredictionTable>>> {
  return attemptAsync(() => withTable(path, optionsFor("edges", { split }), predictionsOf));
}

async function predictionsOf(file: TableFile): Promise<SplitTables<PredictionTable>> {
  const [header] = file.head;
  const names = header.cells.map((cell) => file.text(cell));
  const [source, target, probability, weight] = COLUMNS.map((name) => {
    const column = columnOf(file, names, name);
    if (column !== undefined) return column;
    const message = `there is no column ${name}. The header must have ${COLUMNS.join(", ")}, and has ${nameSome(names)}.`;
    throw file.fault("missing-column", header.line, message);
  });
  const textAt = ({ cells, line }: Row, column: number): string => {
    if (!isEmpty(cells[column])) return file.text(cells[column]);
    throw file.fault("bad-row", line, `the column ${quote(names[column])} is empty. Fill it, or remove the row.`);
  };
  const numberAt = (row: Row, column: number): number => {
    const text = textAt(row, column);
    if (NUMBER.test(text)) return Number(text);
    const message = `${quote(text)} in the column ${quote(names[column])} is not a number. Write it as 0.25 or 2.5e-1.`;
    throw file.fault("bad-cells", row.line, message);
  };

  const { split } = file.options;
  const splits = new Splits(file, split === undefined ? undefined : columnOf(file, names, split), () => new Rows());
  await file.each(1, (row) => {
    if (file.isText && row.cells.length !== names.length) {
      const message = `the row has ${row.cells.length} cells, and the header ${names.length}. Give each column one cell.`;
      throw file.fault("bad-row", row.line, message);
    }
    splits.of(row).add(textAt(row, source), textAt(row, target), numberAt(row, probability), numberAt(row, weight));
  });
  const tables = splits.sorted().map(([split, rows]) => ({ split, table: rows.table() }));
  if (tables.length === 0) throw emptyTable(file, "predictions");
  return { splits: tables, warnings: file.warnings };
}

/** A header may differ in case, spaces and underscores. */
function columnOf(file: TableFile, names: readonly string[], wanted: string): number | undefined {
  const loosen = (name: string): string => name.toLowerCase().replace(/[\s_.-]/g, "");
  const [column, twin] = names.flatMap((name, at) => (loosen(name) === loosen(wanted) ? at : []));
  if (twin === undefined) return column;
  throw file.fault("ambiguous-column", file.head[0].line, `two columns are called ${quote(wanted)}. Keep one.`);
}

class Rows {
  readonly #numbers = new Map<string, number>();
  readonly #source: number[] = [];
  readonly #target: number[] = [];
  readonly #probability: number[] = [];
  readonly #weight: number[] = [];

  add(source: string, target: string, probability: number, weight: number): void {
    this.#source.push(this.#numberOf(source));
    this.#target.push(this.#numberOf(target));
    this.#probability.push(probability);
    this.#weight.push(weight);
  }

  table(): PredictionTable {
    return {
      ids: [...this.#numbers.keys()],
      source: Int32Array.from(this.#source),
      target: Int32Array.from(this.#target),
      probability: Float64Array.from(this.#probability),
      weight: Float64Array.from(this.#weight),
    };
  }

  #numberOf(id: string): number {
    return this.#numbers.get(id) ?? this.#numbers.set(detach(id), this.#numbers.size).size - 1;
  }
}
