// μᵢⱼ = aᵢ·bⱼ·c_IJ·f(dᵢⱼ): of all matrices with the given totals, the closest to f in relative entropy.
import { fitMargins, type Margin } from "@regrain/numerics";
import { oneSite } from "../distance/sites.js";
import { take } from "../vectors.js";
import type { Frame } from "./frame.js";
import { MarginSums } from "./margin-sums.js";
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
    cell: signs(targets.cell),
    kernel: sites.kernel(decay),
  };
  // An unknown cell has no total to meet, so it keeps the factor 1 and takes what its row and column leave over.
  const known = Int32Array.from(table.flow.keys()).filter((cell) => !table.isUnknown[cell]);
  const ofKnown = (values: Float64Array): Float64Array => take(values, known);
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
  const maxSweeps = Math.min(MOST_SWEEPS, LEAST_SWEEPS + WORK / work);
  frame.sums.repeatedly(flows.kernel, () => fitMargins(margins, { maxSweeps }));
  return layer.directed ? current() : symmetric(current(), frame);
}

/** The totals, with 0 for those that no open pair can serve. */
function reachableTotals(frame: Frame): Omit<Product, "kernel"> {
  const { problem, bundles } = frame;
  const { layer, ports, cellTotals } = problem;
  // Distance closes no pair.
  const sums = frame.sites.count === 1 ? frame.sums : new MarginSums(problem, bundles, oneSite(layer.size));
  const totals = { out: ports.out.totals.slice(), in: ports.in.totals.slice(), cell: cellTotals.slice() };
  const kernel = Float64Array.of(1);
  for (let changed = true; changed; ) {
    const open = { out: signs(totals.out), in: signs(totals.in), cell: signs(totals.cell), kernel };
    changed = [
      dropUnserved(totals.out, sums.ofPorts("out", open)),
      dropUnserved(totals.in, sums.ofPorts("in", open)),
      dropUnserved(totals.cell, sums.ofCells(open)),
    ].includes(true);
  }
  return totals;
}

function signs(totals: Float64Array): Float64Array {
  const result = new Float64Array(totals.length);
  for (let at = 0; at < totals.length; at++) result[at] = totals[at] > 0 ? 1 : 0;
  return result;
}

/** Returns whether any total had no pairs. */
function dropUnserved(totals: Float64Array, pairs: Float64Array): boolean {
  let dropped = false;
  for (let at = 0; at < totals.length; at++) {
    if (totals[at] === 0 || pairs[at] > 0) continue;
    totals[at] = 0;
    dropped = true;
  }
  return dropped;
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
