/** A number stands for its text, so 7 and "7" are one node. */
export type Id = string | number;

/** Lets a row carry more keys, whether it is a literal or has an interface of its own. */
type Open<T> = T | (T & { readonly [key: string]: unknown });

interface Ends {
  readonly source: Id;
  readonly target: Id;
}

/** A flow. Repeated rows add up, and in an undirected network so do a→b and b→a. */
export type EdgeRow =
  | readonly [source: Id, target: Id, value: number]
  | Open<Ends & { readonly value: number }>
  | Open<Ends & { readonly weight: number }>;

/** A pair whose flow is not known. */
export type OpenEdgeRow = readonly [source: Id, target: Id, value: null] | Open<Ends & { readonly value: null }>;

export type DistanceRow = readonly [source: Id, target: Id, km: number] | Open<Ends & { readonly km: number }>;

/** Any other key with text, a number or a boolean, such as `group`, is a column that aggregators can read. */
export type NodeRow = Open<{
  readonly id: Id;
  readonly strength?: number | null;
  readonly strengthOut?: number | null;
  readonly strengthIn?: number | null;
  readonly lat?: number | null;
  readonly lon?: number | null;
}>;

export interface Edge {
  readonly source: string;
  readonly target: string;
  readonly value: number;
}
