import type { Random } from "@regrain/core";
import { type Layout, runsBySite } from "../ensemble/layout.js";
import { firstAbove, Line, runningSums } from "../ensemble/line.js";
import { bothSides, FACING, SIDES, type Side, type Sides } from "../problem/ports.js";
import { take } from "../vectors.js";
import type { Margins } from "./margins.js";

/** A pick that lands on a loop or a fixed pair is made again, but not for ever. */
const TRIES = 20;
/** A cell's pair is chosen by its distance out of so many that were drawn by size. */
const CANDIDATES = 16;

/** Returns whether the pair could be linked. */
type Adder = (source: number, target: number) => boolean;

/** Draws one pair for a port or a cell, in proportion to the expected flows: the links of the floor. */
export class Picks {
  readonly #layout: Layout;
  readonly #margins: Margins;
  readonly #lines: Sides<Line>;
  readonly #orders: Sides<{ run: number; bundle: number }[]>;
  /** Running sums of the factors within each bundle, and where each bundle starts. */
  readonly #bySize: Sides<{ ends: Float64Array; starts: Int32Array }>;

  constructor(layout: Layout, margins: Margins) {
    const { runs, flows } = layout;
    [this.#layout, this.#margins] = [layout, margins];
    this.#lines = bothSides((side) => new Line(runs[FACING[side]], flows.factors[FACING[side]], flows.factors));
    this.#orders = bothSides((side) => runsBySite(runs[side]));
    this.#bySize = bothSides((side) => {
      const starts = runs[side].first.map((run) => runs[side].start[run]);
      return {
        starts,
        ends: runningSums(take(flows.factors[side], runs[side].ports), starts),
      };
    });
  }

  /** Picks for each margin that `wants` one. */
  draw(random: Random, wants: (margin: number) => boolean, add: Adder): void {
    const { directed } = this.#layout.flows.frame.problem.layer;
    for (const side of directed ? SIDES : (["out"] as const)) this.#forPorts(side, random, wants, add);
    this.#forCells(random, wants, add);
  }

  #forPorts(side: Side, random: Random, wants: (margin: number) => boolean, add: Adder): void {
    const { frame, factors } = this.#layout.flows;
    const [{ start, site, ports }, line] = [this.#layout.runs[side], this.#lines[side]];
    const [own, facing] = [frame.problem.ports[side], frame.problem.ports[FACING[side]]];
    for (const { run, bundle } of this.#orders[side]) {
      let isOpen = false;
      for (let at = start[run]; at < start[run + 1]; at++) {
        const port = ports[at];
        if (!wants(this.#margins.firstPort[side] + port)) continue;
        if (!isOpen) line.open(frame.bundles[side][bundle].blocks, site[run]);
        isOpen = true;
        // A port that lies in several bundles picks in each by its share of the flow there.
        if (random() * own.totals[port] >= factors[side][port] * line.length) continue;
        for (let tries = 0; tries < TRIES; tries++) {
          const partner = facing.node(line.find(random() * line.length).port);
          if (side === "out" ? add(own.node(port), partner) : add(partner, own.node(port))) break;
        }
      }
    }
  }

  #forCells(random: Random, wants: (margin: number) => boolean, add: Adder): void {
    const { frame, factors } = this.#layout.flows;
    const [{ layer, table }, { siteOf, count }] = [frame.problem, frame.sites];
    // The cells of the other bundles have items, whose own picks serve them.
    for (const [bundle, { blocks }] of frame.bundles.out.slice(0, table.groups).entries()) {
      for (const { cell, facing } of blocks) {
        if (
          facing >= table.groups ||
          (!layer.directed && facing < bundle) ||
          !wants(this.#margins.slotsOf("out", cell))
        )
          continue;
        for (let tries = 0, isAdded = false; tries < TRIES && !isAdded; tries++) {
          let [source, target, nearness] = [0, 0, 0];
          for (let candidate = 0; candidate < (count > 1 ? CANDIDATES : 1); candidate++) {
            const [from, to] = [this.#bySizeIn("out", bundle, random), this.#bySizeIn("in", facing, random)];
            const own = from === to && !layer.selfLoops ? 0 : factors.kernel[siteOf[from] * count + siteOf[to]];
            nearness += own;
            if (random() * nearness < own) [source, target] = [from, to];
          }
          isAdded = nearness > 0 && add(source, target);
        }
      }
    }
  }

  #bySizeIn(side: Side, bundle: number, random: Random): number {
    const { ends, starts } = this.#bySize[side];
    const at = firstAbove(ends, random() * ends[starts[bundle + 1] - 1], starts[bundle], starts[bundle + 1]);
    return this.#layout.runs[side].ports[at];
  }
}
