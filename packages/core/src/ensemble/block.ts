import type { LawPair } from "./pair-law.js";

/** A block pair that can hold links, with views of its law for pairs and for loops. */
export interface Block {
  readonly from: number;
  readonly to: number;
  readonly pair: LawPair;
  readonly loop: LawPair;
}
