import { type Ranking, rankPositive } from "@regrain/numerics/internal";
import { type Block, checkRising } from "./block.js";
import type { RankedPairs } from "./ensemble.js";
import type { Geometry } from "./geometry.js";
import { Heap } from "./heap.js";
import type { LawPair } from "./pair-law.js";
import { allocatePairs, firstPairs } from "./ranked-pairs.js";

/** A block pair's matrix with rows and columns in falling order of strength; or its loops, as a single row. */
interface Sheet {
  readonly block: Block;
  readonly view: LawPair;
  readonly rows: Ranking;
  readonly columns: Ranking;
  readonly kind: "loops" | "triangle" | "square" | "rectangle";
}

/** The best pair of a row that has not been listed yet. */
interface Cursor {
  readonly sheet: Sheet;
  readonly row: number;
  column: number;
  probability: number;
  weight: number;
}

const ONE_ROW: Ranking = { nodes: Int32Array.of(0), values: Float64Array.of(1) };

/**
 * `Ensemble.topPairs` in O(N + count · log count). Since p falls along every sorted row and column, the listed pairs
 * form a staircase, and the next one is always on its edge. Equal probabilities rank by expected weight.
 */
export function blockTopPairs(geometry: Geometry, blocks: readonly Block[], count: number): RankedPairs {
  const edge = new Heap<Cursor>((a, b) =>
    a.probability === b.probability ? a.weight > b.weight : a.probability > b.probability,
  );
  const openRow = (sheet: Sheet, row: number): void => {
    const cursor = { sheet, row, column: firstColumn(sheet, row), probability: Number.NaN, weight: Number.NaN };
    if (row < sheet.rows.nodes.length && evaluate(cursor)) edge.push(cursor);
  };
  for (const block of blocks) for (const sheet of sheetsOf(geometry, block)) openRow(sheet, 0);

  const ranked = allocatePairs(geometry.layer, count);
  let listed = 0;
  for (let cursor = edge.top; cursor && listed < ranked.source.length; cursor = edge.top) {
    const { sheet, row, column } = cursor;
    if (!isSelfPair(cursor)) {
      const target = geometry.node(sheet.block.to, sheet.columns.nodes[column]);
      const source = sheet.kind === "loops" ? target : geometry.node(sheet.block.from, sheet.rows.nodes[row]);
      ranked.source[listed] = geometry.layer.directed ? source : Math.min(source, target);
      ranked.target[listed] = geometry.layer.directed ? target : Math.max(source, target);
      ranked.probability[listed] = cursor.probability;
      ranked.weight[listed++] = cursor.weight;
    }
    cursor.column++;
    if (evaluate(cursor)) edge.settleTop();
    else edge.removeTop();
    if (column === firstColumn(sheet, row)) openRow(sheet, row + 1);
  }
  return firstPairs(ranked, listed);
}

function* sheetsOf(geometry: Geometry, block: Block): Generator<Sheet> {
  const { rows, columns, sameNodes } = geometry.pairs(block.from, block.to);
  checkRising(block, { rows, columns, sameNodes });
  const kind = !sameNodes ? "rectangle" : geometry.layer.directed ? "square" : "triangle";
  yield { block, view: block.pair, rows: rows.ranking, columns: columns.ranking, kind };
  if (!sameNodes || !geometry.loops) return;
  const loops = rankPositive(geometry.gather(block.from, geometry.loops.masses));
  yield { block, view: block.loop, rows: ONE_ROW, columns: loops, kind: "loops" };
}

function firstColumn({ kind }: Sheet, row: number): number {
  return kind === "triangle" ? row + 1 : 0;
}

function isSelfPair({ sheet, row, column }: Cursor): boolean {
  return sheet.kind === "square" && sheet.rows.nodes[row] === sheet.columns.nodes[column];
}

/** Sets the cursor's rank, and tells whether it is on a pair that can link. */
function evaluate(cursor: Cursor): boolean {
  const { rows, columns, view } = cursor.sheet;
  if (cursor.column >= columns.nodes.length) return false;
  // A node paired with itself is no pair here, so it is stepped over at once.
  if (isSelfPair(cursor)) cursor.probability = Infinity;
  else {
    view.at(rows.values[cursor.row] * columns.values[cursor.column]);
    cursor.probability = view.probability;
    cursor.weight = view.weight;
  }
  return cursor.probability > 0;
}
