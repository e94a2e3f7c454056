import type { Options } from "./options.js";

/** What all five kinds of contribution state about themselves. `O` is the type of the decoded options. */
export interface Contribution<O = unknown> {
  /** The name that a SPEC calls it by. */
  readonly name: string;
  readonly description: string;
  readonly options?: Options<O>;
}
