/** Pairs as parallel arrays. `source` and `target` are node numbers. */
export interface Pairs {
  readonly source: Int32Array;
  readonly target: Int32Array;
}

/** Pairs with a flow each. */
export interface Links extends Pairs {
  readonly weight: Float64Array;
}

/** Rows of flows as they were given: repeats, zeros, loops and both directions may all occur. */
export interface EdgeTable extends Links {
  readonly ids: readonly string[];
  /** The cells that the publisher withheld, which are not among the rows. */
  readonly suppressed?: Pairs;
}

/** Distances between pairs of `ids`. A pair may be listed in either direction. */
export interface DistanceTable {
  readonly ids: readonly string[];
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly km: Float64Array;
}

/** What is known of each node. Ids are unique, and every array runs parallel to them. */
export interface NodeTable {
  readonly ids: readonly string[];
  /** Text columns by header, such as `group` and `name`. An empty string is a missing value. */
  readonly columns: Readonly<Record<string, readonly string[]>>;
  readonly strength?: Float64Array;
  readonly strengthOut?: Float64Array;
  readonly strengthIn?: Float64Array;
  /** Degrees, or NaN where unknown. */
  readonly lat?: Float64Array;
  readonly lon?: Float64Array;
}
