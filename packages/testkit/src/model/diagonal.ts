// A model need not meet its totals. But if it would with its diagonal halved or doubled, it has the convention wrong.
import { expectThat } from "../expect.js";
import { tabulate } from "../pair-table.js";
import type { Fitted } from "./fitted.js";
import { cellMargins, type Margin, nodeMargins } from "./margins.js";

/** What may be left of the totals' errors, as a share of the diagonal. */
const EXPLAINED = 0.01;

const MISTAKES = [
  [2, "twice"],
  [0.5, "half"],
] as const;

const LOOP_RULE =
  "An undirected loop's flow counts twice in its node's strength, and a directed one once on each side.";
const CELL_RULE = "A coarse table counts the flow inside a group once.";

/** Returns whether there was anything to judge by: some totals with a diagonal that the model meets. */
export function checkDiagonal({ model: { given }, table, coarseEnsemble }: Fitted): boolean {
  const coarse = coarseEnsemble();
  return [
    judge("its loops", nodeMargins(given.layer, table.weight), LOOP_RULE),
    judge("its flows inside groups", cellMargins(given, table.weight), CELL_RULE),
    coarse && judge("the loops of its coarse ensemble", nodeMargins(coarse.layer, tabulate(coarse).weight), LOOP_RULE),
  ].includes(true);
}

function judge(what: string, margins: readonly Margin[], rule: string): boolean {
  const sum = (term: (margin: Margin) => number): number => margins.reduce((total, one) => total + term(one), 0);
  const allowed = EXPLAINED * sum(({ diagonal }) => diagonal);
  const isOffBy = (factor: number): boolean =>
    sum(({ given, found, diagonal }) => Math.abs(found - diagonal + diagonal / factor - given)) < allowed;
  for (const [factor, word] of MISTAKES) {
    expectThat(!isOffBy(factor), `${what} carry ${word} the flow that the totals leave for them. ${rule}`);
  }
  return isOffBy(1);
}
