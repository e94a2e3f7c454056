/** A vector is near the span if no more than this share of its squared length lies outside, and in it at the next. */
const NEAR = 0.01;
const INSIDE = 1e-10;

export interface Sparse {
  readonly places: readonly number[];
  readonly values: readonly number[];
}

/** Row i has the inner products of vector i with vectors 0 to i. Places are weighted so that none drowns the others. */
export function innerProducts(vectors: readonly Sparse[], length: number): Float64Array[] {
  const weights = new Float64Array(length);
  for (const { places, values } of vectors) {
    for (let at = 0; at < places.length; at++) weights[places[at]] += Math.abs(values[at] || 0);
  }
  const dense = new Float64Array(length);
  return vectors.map((vector, i) => {
    dense.fill(0);
    for (const [at, place] of vector.places.entries()) dense[place] = vector.values[at] / weights[place] || 0;
    return Float64Array.from(vectors.slice(0, i + 1), ({ places, values }) => {
      let product = 0;
      for (let at = 0; at < places.length; at++) product += dense[places[at]] * (values[at] || 0);
      return product;
    });
  });
}

/** The space that some vectors span, as a Cholesky factor of their inner products that grows a row at a time. */
export class Span {
  private readonly products: readonly Float64Array[];
  private readonly basis: number[] = [];
  private readonly factor: Float64Array[] = [];
  private last?: { vector: number; row: Float64Array };

  constructor(products: readonly Float64Array[]) {
    this.products = products;
  }

  /** The least-squares weights of the basis for a later vector, or none if it is not near the span. */
  project(vector: number): { vector: number; weight: number }[] {
    const { basis, factor } = this;
    const products = this.products[vector];
    const row = new Float64Array(basis.length + 1);
    let outside = products[vector];
    for (let i = 0; i < basis.length; i++) {
      const known = factor[i];
      let rest = products[basis[i]];
      for (let j = 0; j < i; j++) rest -= known[j] * row[j];
      row[i] = rest / known[i];
      outside -= row[i] ** 2;
    }
    row[basis.length] = Math.sqrt(outside);
    this.last = outside > INSIDE * products[vector] ? { vector, row } : undefined;
    if (outside > NEAR * products[vector]) return [];

    const weights = row.slice(0, -1);
    for (let i = basis.length - 1; i >= 0; i--) {
      const known = factor[i];
      weights[i] /= known[i];
      for (let j = 0; j < i; j++) weights[j] -= known[j] * weights[i];
    }
    return basis.map((vector, at) => ({ vector, weight: weights[at] }));
  }

  /** Adds the vector that was last projected, unless it adds nothing. */
  extend(): void {
    if (!this.last) return;
    this.basis.push(this.last.vector);
    this.factor.push(this.last.row);
    this.last = undefined;
  }
}
