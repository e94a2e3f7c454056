// μᵢⱼ = aᵢ·bⱼ·c_IJ·f(dᵢⱼ): of all matrices with the given totals, the closest to f in relative entropy.
import { fitMargins, type Margin } from "@regrain/numerics";
import type { Frame } from "./frame.js";
import type { Product } from "./product.js";

/** Totals that cannot be met are given up on after some minutes at most. */
const [LEAST_SWEEPS, MOST_SWEEPS, WORK] = [300, 50_000, 2e9];

/** The factors of the expected flows. `checkFlows` tells whether they meet the totals. */
export function fitFlows(frame: Frame): Product {
  const { problem, sites, decay } = frame;
  const { layer, table } = problem;
  const targets = reachableTotals(frame);
  const flows: Product = {
    out: targets.out.slice(),
    in: targets.in.map((total) => total / layer.totalStrength),
    cell: targets.cell.map(Math.sign),
    kernel: sites.kernel(decay),
  };
  // An unknown cell has no total to meet, so it keeps the factor 1 and takes what its row and column leave over.
  const known = Int32Array.from(table.flow.keys()).filter((cell) => !table.isUnknown[cell]);
  const ofKnown = (values: Float64Array): Float64Array => Float64Array.from(known, (cell) => values[cell]);
  const cellFactors = ofKnown(flows.cell);
  const current = (): Product => {
    for (let at = 0; at < known.length; at++) flows.cell[known[at]] = cellFactors[at];
    return flows;
  };
  const margins: Margin[] = [
    { targets: targets.out, factors: flows.out, sums: () => frame.sums.ofPorts("out", current()) },
    { targets: ofKnown(targets.cell), factors: cellFactors, sums: () => ofKnown(frame.sums.ofCells(current())) },
    { targets: targets.in, factors: flows.in, sums: () => frame.sums.ofPorts("in", current()) },
  ];
  const work = layer.size + table.flow.length + sites.count ** 2;
  fitMargins(margins, { maxSweeps: Math.min(MOST_SWEEPS, LEAST_SWEEPS + WORK / work) });
  return layer.directed ? current() : symmetric(current(), frame);
}

/** The totals, with 0 for those that no open pair can serve. */
function reachableTotals({ problem: { ports, cellTotals }, sites, sums }: Frame): Omit<Product, "kernel"> {
  const totals = { out: ports.out.totals.slice(), in: ports.in.totals.slice(), cell: cellTotals.slice() };
  const kernel = sites.kernel(0);
  for (let changed = true; changed; ) {
    const open = {
      out: totals.out.map(Math.sign),
      in: totals.in.map(Math.sign),
      cell: totals.cell.map(Math.sign),
      kernel,
    };
    const pairs = { out: sums.ofPorts("out", open), in: sums.ofPorts("in", open), cell: sums.ofCells(open) };
    changed = false;
    for (const margin of ["out", "in", "cell"] as const) {
      for (let at = 0; at < totals[margin].length; at++) {
        if (totals[margin][at] === 0 || pairs[margin][at] > 0) continue;
        totals[margin][at] = 0;
        changed = true;
      }
    }
  }
  return totals;
}

/** The geometric mean of the matrix and its transpose, which differ only by what the fitting left. */
function symmetric({ out, in: into, cell, kernel }: Product, { problem: { table } }: Frame): Product {
  const ports = out.map((factor, port) => Math.sqrt(factor) * Math.sqrt(into[port]));
  const mirror = (at: number): number => table.find(table.ends.in[at], table.ends.out[at]);
  return {
    out: ports,
    in: ports,
    cell: cell.map((factor, at) => Math.sqrt(factor) * Math.sqrt(cell[mirror(at)])),
    kernel,
  };
}
