import { EMPTY } from "../flows/flows.js";
import type { Law } from "../links/law.js";
import { SIDES, type Side, type Sides } from "../problem/ports.js";

/** This share of a known link's expected flow is set aside for it, so that balancing cannot starve it. */
const RESERVE = 0.05;

/**
 * All totals that a sample must meet, in one list: the ports, and then the slots. A link adds its weight to a port and a
 * slot at each end. In an undirected layer the two sides are one, so a loop counts twice by itself.
 */
export class Margins {
  readonly targets: Float64Array;
  /** Where each side's ports and slots begin. */
  readonly firstPort: Sides<number>;
  readonly firstSlot: Sides<number>;
  /** The known links of unknown size, with the flow that is set aside for each. */
  readonly reserved: { source: number; target: number; flow: number }[] = [];
  readonly #law: Law;
  readonly #mirror: Int32Array;

  constructor(law: Law) {
    const { frame, factors, cellTotals } = law.flows;
    const { layer, ports, table, fixed } = frame.problem;
    const [outPorts, inPorts, slots] = [ports.out.totals.length, ports.in.totals.length, 2 * cellTotals.length];
    const portCount = outPorts + (layer.directed ? inPorts : 0);
    this.#law = law;
    this.#mirror = table.ends.out.map((from, cell) => (layer.directed ? cell : table.find(table.ends.in[cell], from)));
    this.firstPort = { out: 0, in: layer.directed ? outPorts : 0 };
    this.firstSlot = { out: portCount, in: portCount + (layer.directed ? slots : 0) };
    this.targets = new Float64Array(this.firstSlot.in + slots);
    for (const side of layer.directed ? SIDES : (["out"] as const)) {
      const { totals, slotTotals } = ports[side];
      const ofSlot = (total: number, slot: number): number => {
        const cell = slot >> 1;
        if (factors.cell[cell] === 0) return 0;
        if (!table.isUnknown[cell] || slot % 2 === 1) return total;
        const rest = cellTotals[cell] - slotTotals[slot + 1];
        return rest > EMPTY * table.flow[cell] ? rest : 0;
      };
      this.targets.set(
        totals.map((total, port) => total * Math.sign(factors[side][port])),
        this.firstPort[side],
      );
      this.targets.set(slotTotals.map(ofSlot), this.firstSlot[side]);
    }

    const ends = new Int32Array(4);
    for (const { from: source, to: target, flow } of fixed) {
      if (!Number.isNaN(flow) || (!layer.directed && source > target)) continue;
      const reserve = RESERVE * law.between(source, target).weight;
      this.reserved.push({ source, target, flow: reserve });
      this.writeEnds(ends, 0);
      for (const margin of ends) this.targets[margin] -= reserve;
    }
  }

  /** The first of a cell's two slots on one side. */
  slotsOf(side: Side, cell: number): number {
    return this.firstSlot[side] + 2 * (side === "in" ? this.#mirror[cell] : cell);
  }

  /** Writes the four margins of the pair at which the law stands: its two ports, and then its two slots. */
  writeEnds(ends: Int32Array, at: number): void {
    const { outPort, inPort, cell } = this.#law;
    const { size } = this.#law.flows.frame.problem.layer;
    ends[at] = outPort;
    ends[at + 1] = this.firstPort.in + inPort;
    ends[at + 2] = this.slotsOf("out", cell) + (outPort < size ? 0 : 1);
    ends[at + 3] = this.slotsOf("in", cell) + (inPort < size ? 0 : 1);
  }
}
