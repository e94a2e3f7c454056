import type { Sides } from "../problem/ports.js";

/** A value per open pair: the product of a factor for each of its two ports, its cell and its pair of sites. */
export interface Product extends Sides<Float64Array> {
  readonly cell: Float64Array;
  readonly kernel: Float64Array;
}
