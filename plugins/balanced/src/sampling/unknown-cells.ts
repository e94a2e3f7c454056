import type { Random } from "@regrain/core";
import { fitTable } from "@regrain/numerics";
import type { Flows } from "../flows/flows.js";
import { SIDES } from "../problem/ports.js";
import type { Margins } from "./margins.js";

const EXACTLY = { tolerance: 1e-12, maxSweeps: 300 };

/**
 * The totals of one sample. The withheld cells are drawn anew, within what their rows and columns leave for them. Cells
 * that have other limits too, from loops, known pairs or items, keep their expected flow.
 */
export function totalsDrawer(
  { frame }: Flows,
  margins: Margins,
): (scatter: (random: Random) => number, random: Random) => Float64Array {
  const { layer, groupOf, table, fixed } = frame.problem;
  const isFree = table.isUnknown.map((isUnknown, cell) =>
    Number(isUnknown && (layer.selfLoops || table.ends.out[cell] !== table.ends.in[cell])),
  );
  for (const { from, to } of fixed) isFree[table.find(groupOf[from], groupOf[to])] = 0;
  for (const side of SIDES)
    for (const { blocks } of frame.bundles[side].slice(table.groups)) for (const { cell } of blocks) isFree[cell] = 0;
  const cells = Int32Array.from(isFree.keys()).filter(
    (cell) => isFree[cell] && margins.targets[margins.slotsOf("out", cell)] > 0,
  );
  const [source, target] = SIDES.map((side) => cells.map((cell) => table.ends[side][cell]));
  const expected = Float64Array.from(cells, (cell) => margins.targets[margins.slotsOf("out", cell)]);
  const [rows, columns] = [source, target].map((groups) => {
    const totals = new Float64Array(table.groups);
    for (const [at, group] of groups.entries()) totals[group] += expected[at];
    return totals;
  });

  return (scatter, random) => {
    if (cells.length === 0) return margins.targets;
    const { weight, gap } = fitTable(
      { source, target, weight: expected.map((flow) => flow * scatter(random)) },
      rows,
      columns,
      EXACTLY,
    );
    if (!(gap <= EXACTLY.tolerance)) return margins.targets;
    const targets = margins.targets.slice();
    for (const cell of cells) for (const side of SIDES) targets[margins.slotsOf(side, cell)] = 0;
    // An undirected slot is reached from a cell and from its mirror, and gets the mean of the two.
    for (const [at, cell] of cells.entries())
      for (const side of SIDES) targets[margins.slotsOf(side, cell)] += weight[at] / (layer.directed ? 1 : 2);
    return targets;
  };
}
