import { Axis, nodesToHold } from "./axis.js";
import { isSmooth, type MassFunction } from "./smoothness.js";

/** A set of nodes, prepared once for any number of sums. */
export interface NodeSet {
  readonly out: Axis;
  readonly in: Axis;
}

export function nodeSet(outStrength: Float64Array, inStrength: Float64Array = outStrength): NodeSet {
  const symmetric = outStrength === inStrength;
  const held = symmetric ? nodesToHold(outStrength) : nodesToHold(outStrength, inStrength);
  const out = new Axis(outStrength, held);
  return { out, in: symmetric ? out : new Axis(inStrength, held) };
}

/** Every row node with every column node. A pair's mass is the product of their values. */
export interface PairSet {
  readonly rows: Axis;
  readonly columns: Axis;
  /** Row i and column i are one node, so that pair is left out. */
  readonly sameNodes: boolean;
}

/** The ordered pairs i → j of distinct nodes, with i in `from` and j in `to`. */
export function pairSet(from: NodeSet, to: NodeSet): PairSet {
  return { rows: from.out, columns: to.in, sameNodes: from === to };
}

export function transposed({ rows, columns, sameNodes }: PairSet): PairSet {
  return { rows: columns, columns: rows, sameNodes };
}

/** The log range of the masses that panels stand in for; a span of 0 if all pairs are summed directly. */
export function panelledRange({ rows, columns }: PairSet): { logTop: number; span: number } {
  const logTop = Math.max(rows.logMax + columns.logTop, rows.logTop + columns.logMax);
  const bottom = (axis: Axis): number => Math.min(axis.logMin, axis.panels > 0 ? axis.logTop - axis.panels : Infinity);
  return { logTop, span: logTop > -Infinity ? logTop - bottom(rows) - bottom(columns) : 0 };
}

export function isSmoothOver(pairs: PairSet, f: MassFunction): boolean {
  const { logTop, span } = panelledRange(pairs);
  return span === 0 || isSmooth(f, logTop, span);
}

/** Visits the pairs of two held nodes that have a mass, by their places in `held`. */
export function forHeldPairs(pairs: PairSet, visit: (row: number, column: number, mass: number) => void): void {
  const { rows, columns, sameNodes } = pairs;
  for (let row = 0; row < rows.held.length; row++) {
    const x = rows.values[rows.held[row]];
    for (let column = 0; x > 0 && column < columns.held.length; column++) {
      const mass = x * columns.values[columns.held[column]];
      if (mass > 0 && !(sameNodes && row === column)) visit(row, column, mass);
    }
  }
}
