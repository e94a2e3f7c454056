import type { Outcome } from "./errors.js";
import type { Shared } from "./share.js";
import type { Tickets } from "./tickets.js";

/** A task with its input, which a thread prepares when it first meets it. */
export interface Work {
  readonly id: number;
  readonly task: string;
  /** Holds `Contents`. */
  readonly contents: Shared;
  /** Becomes 1 when threads may forget this work. */
  readonly released: Int32Array;
}

export interface Contents {
  readonly input: unknown;
  readonly jobs?: readonly unknown[];
  readonly files?: readonly string[];
}

/** Either one job, or as many of the work's own jobs as there are tickets for. */
export type Order =
  | { readonly work: Work; readonly job: unknown; readonly file?: string; readonly unlink?: boolean }
  | { readonly work: Work; readonly tickets: Tickets };

/** Posted for each job that was taken by ticket. */
export interface Delivery {
  readonly regrainWork: number;
  readonly index: number;
  readonly outcome: Outcome;
}
