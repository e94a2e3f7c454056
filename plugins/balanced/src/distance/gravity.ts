import { groupMembers } from "@regrain/core";
import { fitTable } from "@regrain/numerics";
import type { Problem } from "../problem/problem.js";
import { runSums, runsOf } from "../problem/runs.js";
import { take } from "../vectors.js";
import type { Sites } from "./sites.js";

/** Of a table with more cells than this, empty ones included, evenly spaced rows are used. */
const MAX_CELLS = 1e6;
const MIN_ROWS = 64;
/** Less than this share of a group's own mass is what rounding leaves after its loops are taken out. */
const ROUNDING = 1e-13;
const ROUGHLY = { tolerance: 1e-8, maxSweeps: 200 };

/** The coarse table beside what gravity expects of it, for the cells that can hold a flow. */
export interface Gravity {
  readonly observed: Float64Array;
  readonly expected: Float64Array;
  /** The cells, less the rows and columns that were fitted to them. */
  readonly freedom: number;
}

/** For a decay, Σ sᵢ·sⱼ·f(dᵢⱼ) over each pair of groups, rescaled to the table's margins. */
export function gravityOn({ layer, groupOf, table }: Problem, sites: Sites): (decay: number) => Gravity {
  const { groups } = table;
  const members = groupMembers({ groups, groupOf }).map((ports) => ({ ports }));
  const runs = runsOf(members, sites.siteOf);
  const [sent, received] = [runSums(runs, layer.strength.out), runSums(runs, layer.strength.in)];
  const loops = runSums(
    runs,
    layer.strength.out.map((out, node) => (layer.selfLoops ? 0 : out * layer.strength.in[node])),
  );
  const rowCount = Math.min(groups, Math.max(MIN_ROWS, Math.floor(MAX_CELLS / groups)));
  const rows = Int32Array.from({ length: rowCount }, (_, row) => Math.floor((row * groups) / rowCount));
  const source = new Int32Array(rowCount * groups).map((_, at) => at / groups);
  const target = source.map((_, at) => at % groups);
  const observed = new Float64Array(source.length).map(
    (_, at) => table.flow[table.find(rows[source[at]], target[at])] ?? 0,
  );
  const [rowTotals, columnTotals] = [new Float64Array(rowCount), new Float64Array(groups)];
  for (let at = 0; at < observed.length; at++) {
    rowTotals[source[at]] += observed[at];
    columnTotals[target[at]] += observed[at];
  }

  const massesFrom = (from: number, kernel: Float64Array, masses: Float64Array): void => {
    const reach = new Float64Array(sites.count);
    let onLoops = 0;
    for (let run = runs.first[from]; run < runs.first[from + 1]; run++) {
      const row = runs.site[run] * sites.count;
      for (let site = 0; site < reach.length; site++) reach[site] += sent[run] * kernel[row + site];
      onLoops += loops[run] * kernel[row + runs.site[run]];
    }
    for (let to = 0; to < groups; to++) {
      for (let run = runs.first[to]; run < runs.first[to + 1]; run++)
        masses[to] += reach[runs.site[run]] * received[run];
    }
    masses[from] = masses[from] - onLoops > ROUNDING * masses[from] ? masses[from] - onLoops : 0;
  };

  return (decay) => {
    const kernel = sites.kernel(decay);
    const weight = new Float64Array(observed.length);
    for (const [row, from] of rows.entries())
      massesFrom(from, kernel, weight.subarray(row * groups, (row + 1) * groups));
    const isWhole = rowCount === groups;
    const expected = isWhole
      ? fitTable({ source, target, weight }, rowTotals, columnTotals, ROUGHLY).weight
      : scaleRows(weight, rowTotals);
    const possible: number[] = [];
    for (let at = 0; at < expected.length; at++) if (expected[at] > 0) possible.push(at);
    const used = (totals: Float64Array): number => totals.filter((total) => total > 0).length;
    return {
      observed: take(observed, possible),
      expected: take(expected, possible),
      freedom: possible.length - used(rowTotals) - (isWhole ? used(columnTotals) - 1 : 0),
    };
  };
}

// A few rows say too little about the columns to fit those too.
function scaleRows(weight: Float64Array, rowTotals: Float64Array): Float64Array {
  const width = weight.length / rowTotals.length;
  const sums = rowTotals.map((_, row) =>
    weight.subarray(row * width, (row + 1) * width).reduce((sum, mass) => sum + mass, 0),
  );
  return weight.map((mass, at) => mass && (mass * rowTotals[Math.floor(at / width)]) / sums[Math.floor(at / width)]);
}
