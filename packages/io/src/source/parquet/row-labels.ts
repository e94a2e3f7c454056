import { resume } from "../bytes.js";
import type { GridOptions, Row } from "../grid.js";

/**
 * pandas stores a frame's index as the last column. In a matrix that column holds the row labels, and it goes in
 * front, where they stand in any other file. A list keeps its order, as its columns may be named by number.
 */
export async function* indexFirst(batches: AsyncGenerator<Row[]>, options: GridOptions): AsyncGenerator<Row[]> {
  const head: Row[] = [];
  while (head.length < 2) {
    const next = await batches.next();
    if (next.done) break;
    head.push(...next.value);
  }
  const moves = head.length > 1 && endsInLabels(head, options);
  for await (const rows of resume(head, batches)) {
    yield moves ? rows.map(({ line, cells }) => ({ line, cells: [...cells.slice(-1), ...cells.slice(0, -1)] })) : rows;
  }
}

function endsInLabels([header, ...rows]: readonly Row[], { layout, isColumnName }: GridOptions): boolean {
  const names = header.cells.map(String);
  if (names[0] === "" || isColumnName(names[0])) return false;
  const isAmount = (cell: unknown): boolean => !Number.isNaN(Number(cell));
  if (!rows.every(({ cells }) => isAmount(cells[0]))) return false;
  const labels = new Set(rows.map(({ cells }) => String(cells.at(-1))));
  if (labels.size < rows.length) return false;
  if (layout === "matrix" && (names.includes("__index_level_0__", -1) || ![...labels].every(isAmount))) return true;
  const shared = names.slice(0, -1).filter((name) => labels.has(name)).length;
  // Numbered rows are labelled in front already, and small counts may look like their numbers.
  const inFront = new Set(rows.map(({ cells }) => String(cells[0])));
  if (!labels.has(names[0]) && names.slice(1).filter((name) => inFront.has(name)).length >= shared) return false;
  return !labels.has(names[names.length - 1]) && shared >= Math.max(1, Math.min(names.length - 1, labels.size) / 2);
}
