import { isRegrainError, RegrainError } from "../result.js";
import type { Side } from "./gaps.js";
import type { Reconciliation } from "./reconcile.js";

/** How the totals that a model gets differ from those that the user gave. */
interface Changes {
  readonly missingSide?: Side;
  readonly reconciliation?: Reconciliation;
}

const CLASHES = ["impossible-totals", "contradiction"];
const RESCALED = {
  table: "The nodes' totals were first scaled to the coarse table. To keep them as given, give --trust nodes.",
  nodes: "The coarse table was first scaled to the nodes' totals. To keep it as given, leave out --trust.",
};

/** Runs `work`. If it finds a clash with the totals, the error also says how those were changed. */
export function withDoubts<T>({ missingSide, reconciliation }: Changes, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isRegrainError(error) || !CLASHES.includes(error.code)) throw error;
    const doubts = [
      reconciliation && RESCALED[reconciliation.trusted],
      missingSide &&
        `The cause may also be strength_${missingSide}, which was only estimated. Give that column too, if only roughly.`,
    ];
    throw new RegrainError(error.code, [error.message, ...doubts].filter(Boolean).join(" "), { cause: error });
  }
}
