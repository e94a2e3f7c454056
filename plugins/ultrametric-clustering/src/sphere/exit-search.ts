import type { Edges } from "../boruvka.js";
import type { KdTree } from "./kd-tree.js";

const MIXED = -1;

/**
 * One round of Borůvka's algorithm on a k-d tree: the shortest chord out of each component, as a squared length.
 * A cell whose points are all in one component searches as a whole, which keeps tight clusters cheap.
 */
export class ExitSearch {
  /** The one component of each cell's points, or MIXED. */
  private readonly owner: Int32Array;

  constructor(
    private readonly tree: KdTree,
    private readonly componentOf: Int32Array,
    private readonly shortest: Edges,
    /** Kept between rounds: no other component comes nearer to each point than this. */
    private readonly clearance: Float64Array,
  ) {
    const owner = new Int32Array(2 * tree.firstLeaf);
    for (let cell = owner.length - 1; cell >= tree.firstLeaf; cell--) {
      owner[cell] = componentOf[tree.start[cell]];
      for (let point = tree.start[cell]; point < tree.end[cell]; point++) {
        if (componentOf[point] !== owner[cell]) owner[cell] = MIXED;
      }
    }
    for (let cell = tree.firstLeaf - 1; cell >= 1; cell--) {
      owner[cell] = owner[2 * cell] === owner[2 * cell + 1] ? owner[2 * cell] : MIXED;
    }
    this.owner = owner;
  }

  run(cell = 1): void {
    const { tree } = this;
    if (this.owner[cell] !== MIXED) {
      for (let inner = cell; inner > 1; inner >>= 1) this.cellToCell(cell, inner ^ 1, this.owner[cell]);
    } else if (cell < tree.firstLeaf) {
      this.run(2 * cell);
      this.run(2 * cell + 1);
    } else {
      for (let point = tree.start[cell]; point < tree.end[cell]; point++) this.fromPoint(point, cell);
    }
  }

  /** Works outwards from the point's own leaf, so that near points tighten the bound before far cells are tried. */
  private fromPoint(point: number, leaf: number): void {
    const component = this.componentOf[point];
    const bound = this.shortest.length;
    if (this.clearance[point] >= bound[component]) return;
    this.pointToCell(point, leaf, component);
    for (let inner = leaf; inner > 1; inner >>= 1) {
      if (this.tree.pointGap(point, inner ^ 1) < bound[component]) this.pointToCell(point, inner ^ 1, component);
    }
    this.clearance[point] = bound[component];
  }

  /** Tries the chords from `own`, which lies within `component`, to `other`. Always splits the wider of the two. */
  private cellToCell(own: number, other: number, component: number): void {
    const { tree } = this;
    const bound = this.shortest.length;
    if (this.owner[other] === component || tree.cellGap(own, other) >= bound[component]) return;
    const splitOwn = tree.width[own] > tree.width[other];
    const wide = splitOwn ? own : other;
    const narrow = splitOwn ? other : own;
    if (wide >= tree.firstLeaf) {
      for (let point = tree.start[wide]; point < tree.end[wide]; point++) {
        if (tree.pointGap(point, narrow) < bound[component]) this.pointToCell(point, narrow, component);
      }
      return;
    }
    const near = tree.cellGap(2 * wide, narrow) <= tree.cellGap(2 * wide + 1, narrow) ? 2 * wide : 2 * wide + 1;
    this.cellToCell(splitOwn ? near : own, splitOwn ? other : near, component);
    this.cellToCell(splitOwn ? near ^ 1 : own, splitOwn ? other : near ^ 1, component);
  }

  /** Tries the chords from `point` to the cell's points of other components. One end must be in `component`. */
  private pointToCell(point: number, cell: number, component: number): void {
    const { tree, componentOf, shortest } = this;
    const home = componentOf[point];
    if (this.owner[cell] === home) return;
    if (cell < tree.firstLeaf) {
      const lowGap = tree.pointGap(point, 2 * cell);
      const highGap = tree.pointGap(point, 2 * cell + 1);
      const near = lowGap <= highGap ? 2 * cell : 2 * cell + 1;
      if (Math.min(lowGap, highGap) < shortest.length[component]) this.pointToCell(point, near, component);
      if (Math.max(lowGap, highGap) < shortest.length[component]) this.pointToCell(point, near ^ 1, component);
      return;
    }
    const { points } = tree;
    for (let other = tree.start[cell], end = tree.end[cell]; other < end; other++) {
      const x = points[3 * other] - points[3 * point];
      const y = points[3 * other + 1] - points[3 * point + 1];
      const z = points[3 * other + 2] - points[3 * point + 2];
      const squared = x * x + y * y + z * z;
      if (squared >= shortest.length[component] || componentOf[other] === home) continue;
      shortest.from[component] = point;
      shortest.to[component] = other;
      shortest.length[component] = squared;
    }
  }
}
