import type { Reconstruction } from "@regrain/core";
import { amount, listed, percent } from "../format.js";
import { groupsOf } from "../lists.js";
import { totalsOf, worstTotal } from "../measure/totals.js";
import { describeNode } from "./nodes.js";

/** A total this close to its aim is met. */
export const MET = 1e-4;

/** How far each model's expected totals are from the given ones, at the worst node. */
export function describeTotals(runs: readonly Reconstruction[]): string[] {
  const verdicts = groupsOf(runs, ({ result }) => result.model).map((own) => ({
    model: own[0].result.model,
    verdict: verdictOn(own),
  }));
  return groupsOf(verdicts, ({ verdict }) => verdict).map((alike) => {
    const models = alike.map(({ model }) => model);
    return `${verdicts.length > 1 ? `Under ${listed(models, Infinity)}, expected` : "Expected"} totals ${alike[0].verdict}.`;
  });
}

/** Of one model, over its splits. */
function verdictOn(runs: readonly Reconstruction[]): string {
  const { run, side, node, gap } = runs
    .map((run) => ({ run, ...worstTotal(totalsOf(run)) }))
    .reduce((a, b) => (Math.abs(b.gap) > Math.abs(a.gap) ? b : a));
  const aim = runs.some(({ result }) => result.reconciliation?.trusted === "table") ? "reconciled" : "given";
  if (Math.abs(gap) <= MET) return `meet the ${aim} ones to within ${100 * MET}% at every node`;

  const { ensemble, nodes, result } = run;
  const direction = ensemble.layer.directed ? { out: " outgoing", in: " incoming" }[side] : "";
  const where = `${describeNode(nodes, node)}${runs.length > 1 ? ` in split ${result.split}` : ""}`;
  const [expected, given] = [ensemble.expectedStrengths(), ensemble.layer.strength].map((all) => all[side][node]);
  return (
    `miss the ${aim} ones by up to ${percent(Math.abs(gap))}: ` +
    `${where} has ${amount(given)}${direction} and expects ${amount(expected)}`
  );
}
