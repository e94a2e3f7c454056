import { rankPositive } from "@regrain/numerics";
import { bothSides, FACING, type Side, type Sides } from "./ports.js";
import type { Problem } from "./problem.js";

/** A bundle's part in one cell: all its ports face all those of the `facing` bundle. */
export interface Block {
  readonly cell: number;
  readonly facing: number;
}

/**
 * Ports that face the same partners, largest first. Bundle g holds the nodes of group g that have no items, and serves
 * all its cells. The other bundles serve one slot each.
 */
export interface Bundle {
  readonly ports: readonly number[];
  readonly blocks: readonly Block[];
}

/** The open pairs, and with them the loops and fixed pairs that lie among them, as blocks between bundles. */
export function bundlesOf(problem: Problem): Sides<readonly Bundle[]> {
  const sides = bothSides((side) => bundlePorts(problem, side));
  const bundles = bothSides((side) => sides[side].bundles.map((ports) => ({ ports, blocks: [] as Block[] })));
  for (let cell = 0; cell < problem.cellTotals.length; cell++) {
    const facing = sides.in.serving(cell);
    for (const out of sides.out.serving(cell)) {
      for (const into of facing) {
        bundles.out[out].blocks.push({ cell, facing: into });
        bundles.in[into].blocks.push({ cell, facing: out });
      }
    }
  }
  return bundles;
}

function bundlePorts(
  { layer, groupOf, table, ports: all }: Problem,
  side: Side,
): { bundles: number[][]; serving(cell: number): number[] } {
  const ports = all[side];
  const bundles = Array.from({ length: table.groups }, (): number[] => []);
  const itemised = bundles.map((): number[] => []);
  const items = new Map<number, number[]>();
  for (const port of rankPositive(ports.totals).nodes) {
    if (port < layer.size) (ports.isItemised[port] ? itemised : bundles)[groupOf[port]].push(port);
    else {
      const cell = ports.itemCell[port - layer.size];
      (items.get(cell) ?? items.set(cell, []).get(cell))?.push(port);
    }
  }
  const added = (members: number[] = []): number[] => (members.length > 0 ? [bundles.push(members) - 1] : []);
  const serving = (cell: number): number[] => {
    const [group, partner] = [table.ends[side][cell], table.ends[FACING[side]][cell]];
    const ofItems = ports.slotTotals[2 * cell + 1] > 0 ? added(items.get(cell)) : [];
    if (ports.slotTotals[2 * cell] === 0) return ofItems;
    const unlisted = itemised[group].filter((node) => ports.portOf(node, partner) === node);
    return [...(bundles[group].length > 0 ? [group] : []), ...added(unlisted), ...ofItems];
  };
  const served = Array.from(table.flow, (_, cell) => serving(cell));
  return { bundles, serving: (cell) => served[cell] };
}
