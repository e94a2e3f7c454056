import { exactSum } from "@regrain/numerics";
import type { Layer, NodeValues } from "../data/layer.js";
import type { Conventions } from "../data/network.js";
import { takeRows } from "../data/nodes.js";
import type { NodeTable } from "../data/tables.js";
import { RegrainError, type Warning } from "../result.js";
import { type Side, TOTALS_TOLERANCE } from "../sources/gaps.js";
import { compareText, formatNumber, nameSome } from "../text.js";

export interface NodeLayer {
  readonly layer: Layer;
  /** The nodes that have any flow. */
  readonly nodes: NodeTable;
  readonly rows: Int32Array;
  /** The side for which the table has no strengths. The layer has zeros there. */
  readonly missingSide?: Side;
}

/** The layer that a node table describes. If it is `reconciled` with a coarse table next, one side may be missing. */
export function nodeLayer(
  given: NodeTable,
  { directed = false, selfLoops = false }: Conventions,
  reconciled: boolean,
  warn: (warning: Warning) => void,
): NodeLayer {
  const missingSide = directed && reconciled ? missingSideOf(given) : undefined;
  const zeros = missingSide && new Float64Array(given.ids.length);
  const table = zeros
    ? { ...given, strengthOut: given.strengthOut ?? zeros, strengthIn: given.strengthIn ?? zeros }
    : given;
  const all = strengthsOf(table, directed);
  if (!directed && !table.strength) {
    const message =
      "The node table has outgoing and incoming strengths, which were added up to fit an undirected network. To keep " +
      "the directions, give --directed.";
    warn({ code: "directions-added", message });
  }
  const rows = missingSide ? new Int32Array(table.ids.keys()) : rowsWithFlow(all);
  if (rows.length < table.ids.length) {
    const idle = table.ids.filter((_, row) => all.out[row] === 0 && all.in[row] === 0);
    warn({ code: "idle-nodes", message: `Nodes with no strength get no links: ${nameSome(idle)}.` });
  }
  // Sorted by id, so that the order of the rows decides neither ties nor samples.
  const isInOrder = isSorted(table.ids);
  if (!isInOrder) rows.set(Array.from(rows).sort((a, b) => compareText(table.ids[a], table.ids[b])));
  const nodes = isInOrder && rows.length === table.ids.length ? table : takeRows(table, Array.from(rows));
  const strength = nodes === table ? all : strengthsOf(nodes, directed);
  const [totalStrength, totalIn] = [exactSum(strength.out), exactSum(strength.in)];
  if (!reconciled && Math.abs(totalStrength - totalIn) > TOTALS_TOLERANCE * totalStrength) {
    const message =
      `Outgoing strengths add up to ${formatNumber(totalStrength)} and incoming ones to ${formatNumber(totalIn)}. ` +
      "No network has both, so expected strengths will be off by the same ratio.";
    warn({ code: "unbalanced-strengths", message });
  }
  return {
    nodes: zeros ? { ...nodes, [missingSide === "out" ? "strengthOut" : "strengthIn"]: undefined } : nodes,
    missingSide,
    rows,
    layer: { size: nodes.ids.length, directed, selfLoops, strength, totalStrength },
  };
}

function rowsWithFlow({ out, in: into }: NodeValues): Int32Array {
  const rows = new Int32Array(out.length);
  let count = 0;
  for (let row = 0; row < out.length; row++) if (out[row] > 0 || into[row] > 0) rows[count++] = row;
  return rows.slice(0, count);
}

function isSorted(ids: readonly string[]): boolean {
  for (let row = 1; row < ids.length; row++) if (compareText(ids[row - 1], ids[row]) > 0) return false;
  return true;
}

function missingSideOf({ strengthOut, strengthIn }: NodeTable): Side | undefined {
  if (!strengthOut === !strengthIn) return undefined;
  return strengthOut ? "in" : "out";
}

const isStrength = (value: number): boolean => value >= 0 && value < Infinity;

function areStrengths(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) if (!isStrength(values[row])) return false;
  return true;
}

function strengthsOf(table: NodeTable, directed: boolean): NodeValues {
  const { ids, columns, strength, strengthOut, strengthIn } = table;
  const checked = (values: Float64Array): Float64Array => {
    if (areStrengths(values)) return values;
    const bad = ids.filter((_, row) => !isStrength(values[row]));
    throw new RegrainError(
      "bad-weight",
      `A strength must be a number from 0 up, and is missing or not so for ${nameSome(bad)}.`,
    );
  };
  if (strength && !directed) return { out: checked(strength), in: strength };
  if (!strengthOut || !strengthIn) {
    const wanted = directed
      ? "strength_out and strength_in columns, since the network is directed (or name them with --strength-out-column and --strength-in-column)"
      : "a strength column (or name it with --strength-column)";
    const others = Object.keys(columns).length > 0 ? ` Its other columns are ${nameSome(Object.keys(columns))}.` : "";
    const missing = missingSideOf(table);
    const way = missing
      ? ` It lacks strength_${missing}, which the model balanced can share out from the coarse table (--directed --coarse).`
      : "";
    throw new RegrainError("missing-input", `The node table needs ${wanted}.${others}${way}`);
  }
  const sides = { out: checked(strengthOut), in: checked(strengthIn) };
  if (directed) return sides;
  const both = sides.out.map((out, row) => out + sides.in[row]);
  return { out: both, in: both };
}
