import type { Reconstruction } from "@regrain/core";
import { amount, percent } from "../format.js";
import { groupsOf } from "../lists.js";
import { totalsOf, worstTotal } from "../measure/totals.js";
import { describeNode } from "./likeliest.js";

/** A total this close to its aim is met. */
export const MET = 1e-4;

/** A sentence for each model on how far its expected totals are from the given ones, at the worst node. */
export function describeTotals(runs: readonly Reconstruction[]): string[] {
  return groupsOf(runs, ({ result }) => result.model).map((own, _, models) => {
    const { run, side, node, gap } = own
      .map((run) => ({ run, ...worstTotal(totalsOf(run)) }))
      .reduce((a, b) => (Math.abs(b.gap) > Math.abs(a.gap) ? b : a));
    const { ensemble, nodes, result } = run;
    const aim = own.some((one) => one.result.reconciliation?.trusted === "table") ? "reconciled" : "given";
    const subject = models.length > 1 ? `Under ${result.model}, expected totals` : "Expected totals";
    if (Math.abs(gap) <= MET) return `${subject} meet the ${aim} ones to within ${100 * MET}% at every node.`;

    const direction = ensemble.layer.directed ? { out: " outgoing", in: " incoming" }[side] : "";
    const where = `${describeNode(nodes, node)}${own.length > 1 ? ` in split ${result.split}` : ""}`;
    const [expected, given] = [ensemble.expectedStrengths(), ensemble.layer.strength].map((all) => all[side][node]);
    return (
      `${subject} miss the ${aim} ones by up to ${percent(Math.abs(gap))}: ` +
      `${where} has ${amount(given)}${direction} and expects ${amount(expected)}.`
    );
  });
}
