/** A matrix's labels, in the file's order. */
export interface Axes {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** The rows are the targets, though they were gathered as sources. */
  readonly transposed: boolean;
}
