import type { Options } from "./options.js";

/** What every kind of contribution states about itself. `O` is the type of the decoded options. */
export interface Contribution<O = unknown> {
  /** The name that a SPEC calls it by. */
  readonly name: string;
  readonly description: string;
  readonly options?: Options<O>;
}
