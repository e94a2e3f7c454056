import { type Cell, isEmpty, type Row } from "../../source/grid.js";
import type { Header } from "../locate/header.js";
import { quote } from "../table/cell-text.js";
import type { TableFile } from "../table/table-file.js";

/**
 * In a workbook, pandas and pivot tables write an outer label once for all its rows. If the first rows look like that,
 * this returns a function that repeats the labels on the rows under them.
 */
export function mergedKeyFiller(
  file: TableFile,
  header: Header,
  keys: readonly number[],
): ((row: Row) => Row) | undefined {
  const [outer, inner] = [Math.min(...keys), Math.max(...keys)];
  if (file.grid.facts().format !== "xlsx" || outer === inner) return undefined;
  const sample = header.sample(outer);
  const labels = sample.filter((cell) => !isEmpty(cell)).map(String);
  const isWrittenOnce = labels.every((label, at) => label !== labels[at - 1]);
  if (isEmpty(sample[0]) || !isWrittenOnce || 3 * labels.length > 2 * sample.length) return undefined;
  const message = `took each empty cell in ${quote(header.names[outer])} for the label above it, as in a merged cell.`;
  file.warn("labels-filled", header.line, message);

  let above: readonly Cell[] = [];
  return ({ line, cells }) => {
    const first = cells.findIndex((cell) => !isEmpty(cell));
    if (isEmpty(cells[inner])) return { line, cells };
    above = [...above.slice(0, first), ...cells.slice(Math.min(first, above.length))];
    return { line, cells: above };
  };
}
