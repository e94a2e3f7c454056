const LEAF_SIZE = 16;

/** A balanced k-d tree over points in space. Cell 1 is the root, and cell c has the halves 2c and 2c + 1. */
export class KdTree {
  /** x, y and z of each point, reordered so that every cell is one run of points. */
  readonly points: Float64Array;
  /** Where each point stood in the input. */
  readonly original: Int32Array;
  readonly firstLeaf: number;
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** The longest side of each cell's box. */
  readonly width: Float64Array;
  /** Per cell, the lowest x, y and z of its points and then the highest. */
  private readonly boxes: Float64Array;

  constructor(points: Float64Array) {
    const size = points.length / 3;
    this.points = points.slice();
    this.original = new Int32Array(size).map((_, point) => point);
    this.firstLeaf = 2 ** Math.max(Math.ceil(Math.log2(size / LEAF_SIZE)), 0);
    this.start = new Int32Array(2 * this.firstLeaf);
    this.end = new Int32Array(2 * this.firstLeaf);
    this.width = new Float64Array(2 * this.firstLeaf);
    this.boxes = new Float64Array(12 * this.firstLeaf);
    this.build(1, 0, size);
  }

  /** The squared distance from a point to a cell's box. Even after rounding, no point in the cell is nearer. */
  pointGap(point: number, cell: number): number {
    const { points, boxes } = this;
    const box = 6 * cell;
    const x = outside(boxes[box] - points[3 * point], points[3 * point] - boxes[box + 3]);
    const y = outside(boxes[box + 1] - points[3 * point + 1], points[3 * point + 1] - boxes[box + 4]);
    const z = outside(boxes[box + 2] - points[3 * point + 2], points[3 * point + 2] - boxes[box + 5]);
    return x * x + y * y + z * z;
  }

  /** The squared distance between two cells' boxes. */
  cellGap(a: number, b: number): number {
    const { boxes } = this;
    const x = outside(boxes[6 * a] - boxes[6 * b + 3], boxes[6 * b] - boxes[6 * a + 3]);
    const y = outside(boxes[6 * a + 1] - boxes[6 * b + 4], boxes[6 * b + 1] - boxes[6 * a + 4]);
    const z = outside(boxes[6 * a + 2] - boxes[6 * b + 5], boxes[6 * b + 2] - boxes[6 * a + 5]);
    return x * x + y * y + z * z;
  }

  private build(cell: number, start: number, end: number): void {
    this.start[cell] = start;
    this.end[cell] = end;
    const axis = this.measure(cell);
    if (cell >= this.firstLeaf) return;
    const middle = (start + end) >>> 1;
    this.select(axis, middle, start, end - 1);
    this.build(2 * cell, start, middle);
    this.build(2 * cell + 1, middle, end);
  }

  /** Fits the cell's box to its points, and returns the axis of its longest side. */
  private measure(cell: number): number {
    const { points } = this;
    const end = 3 * this.end[cell];
    let longest = 0;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = 3 * this.start[cell] + axis; at < end; at += 3) {
        if (points[at] < low) low = points[at];
        if (points[at] > high) high = points[at];
      }
      this.boxes[6 * cell + axis] = low;
      this.boxes[6 * cell + 3 + axis] = high;
      if (high - low > this.width[cell]) {
        this.width[cell] = high - low;
        longest = axis;
      }
    }
    return longest;
  }

  /** Hoare's selection: no point before `rank` ends up above it on `axis`, and none after it below. */
  private select(axis: number, rank: number, first: number, last: number): void {
    const { points } = this;
    for (let low = first, high = last, round = 1; low < high; round++) {
      // A scrambled position, since points along a parallel rise and fall in a way that defeats the middle one.
      const pivot = points[3 * (low + ((Math.imul(low + high + round, 0x9e3779b1) >>> 1) % (high - low + 1))) + axis];
      let up = low;
      let down = high;
      while (up <= down) {
        while (points[3 * up + axis] < pivot) up++;
        while (points[3 * down + axis] > pivot) down--;
        if (up <= down) this.swap(up++, down--);
      }
      if (down < rank) low = up;
      if (rank < up) high = down;
    }
  }

  private swap(a: number, b: number): void {
    const { points, original } = this;
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * a + axis];
      points[3 * a + axis] = points[3 * b + axis];
      points[3 * b + axis] = value;
    }
    const position = original[a];
    original[a] = original[b];
    original[b] = position;
  }
}

/** The positive one of two gaps, of which at most one is positive, or else 0. Exact, and free of branches. */
function outside(below: number, above: number): number {
  return (below + Math.abs(below) + (above + Math.abs(above))) * 0.5;
}
