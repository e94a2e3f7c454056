/** The arrays of the dense count, in one buffer so that WebAssembly can share them. Nodes are numbered by rank. */
export interface Workspace {
  readonly size: number;
  /** The length of a row of `roots`: even, since rows are read two numbers at a time. */
  readonly stride: number;
  /** The length of a row of bits: even, since WebAssembly reads 64 bits at a time. */
  readonly words: number;
  /** Each pair's summed cube roots of weights, below the diagonal. The rest is 0. */
  readonly roots: Float64Array;
  /** Room for the weight of the two-step paths from one node to each other. */
  readonly paths: Float64Array;
  readonly triangles: Float64Array;
  readonly intensity: Float64Array;
  /** Symmetric bit matrices: the pairs with a link, and those with two. */
  readonly linked: Int32Array;
  readonly mutual: Int32Array;
  /** Room for one node's neighbours. */
  readonly neighbours: Int32Array;
}

export function createWorkspace(size: number, allocate: (bytes: number) => ArrayBuffer): Workspace {
  const stride = 2 * Math.ceil(size / 2);
  const words = 2 * Math.ceil(size / 64);
  const floats = size * stride + stride + 2 * size;
  const integers = 2 * size * words + size + 4;
  const buffer = allocate(8 * floats + 4 * integers);
  const float = new Float64Array(buffer, 0, floats);
  const integer = new Int32Array(buffer, 8 * floats, integers);
  return {
    size,
    stride,
    words,
    roots: float.subarray(0, size * stride),
    paths: float.subarray(size * stride, -2 * size),
    triangles: float.subarray(-2 * size, -size),
    intensity: float.subarray(-size),
    linked: integer.subarray(0, size * words),
    mutual: integer.subarray(size * words, 2 * size * words),
    neighbours: integer.subarray(2 * size * words),
  };
}

/** A workspace, and the routine that turns its matrices into its `triangles` and `intensity`. */
export interface DenseKernel {
  readonly space: Workspace;
  sweep(directed: boolean): void;
}
