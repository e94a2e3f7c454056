import type { Stress, StressResult } from "@regrain/core";
import { count, listed, plural } from "../format.js";
import { flowsSentence, labelAt, leaders, quantityOf, unitOf } from "./stress-words.js";
import { briefly, type Label, type Table, tabulate } from "./table.js";

const BRIEF_ROWS = 10;
const NEARLY_SURE = 0.9;
/** A sentence can wrap, and so has room for a whole name. */
const NAME_ROOM = 100;

/** What was tested and what came of it, in plain sentences. */
export function describeStress(run: Stress): string[] {
  const { model, samples, networkSize, shock, nodes } = run;
  const where = model
    ? `${plural(samples, "network")} of ${plural(networkSize, "node")}, drawn from the model ${model}`
    : `a known network of ${plural(networkSize, "node")}`;
  const shocked = shock?.filter((share) => share > 0).length;
  const chosen = nodes.ids.length < networkSize ? `${plural(nodes.ids.length, "chosen node")}` : "each node";
  return [
    shocked === undefined
      ? `This tests ${chosen} in turn, in ${where}.`
      : `This applies one shock to ${plural(shocked, "node")}, in ${where}.`,
    ...run.results.map((result) => findings(run, result).join(" ")),
    ...(model
      ? [
          "The bands show how much the answer varies between the networks that the model allows, not whether the model is right.",
        ]
      : []),
  ];
}

function findings({ model, nodes, shock }: Stress, result: StressResult): string[] {
  const { analysis, measure, inShares, mean, lower, upper, total, topTen } = result;
  const { text } = unitOf(result);
  const banded = (middle: number, low: number, high: number): string =>
    model ? `${text(middle)} on average (90% band: ${text(low)} to ${text(high)})` : text(middle);
  const [first, ...next] = leaders(result, 3).filter((node, rank) => rank === 0 || mean[node] !== 0);
  const [name, value] = [labelAt(nodes, first, NAME_ROOM), banded(mean[first], lower[first], upper[first])];
  if (total) {
    const hardest =
      mean[first] > (shock?.[first] ?? 0)
        ? [`Beyond the shock itself, ${name} is hit hardest, and loses ${value}.`]
        : ["It does not spread."];
    return [
      `By ${analysis}, the total loss is ${banded(total.mean, total.lower, total.upper)}. That is the ${measure}.`,
      ...hardest,
    ];
  }
  if (mean.every((one) => one === 0)) return [`By ${analysis}, the ${measure} is 0 for every node.`];
  const lead = inShares ? `the failure of ${name} costs most` : `${name} ranks first`;
  const sure = topTen.filter((chance) => chance >= NEARLY_SURE).length;
  return [
    `By ${analysis}, ${lead}: ${value}. That is the ${measure}.`,
    ...(next.length > 0
      ? [`Then ${next.length > 1 ? "come" : "comes"} ${listed(next.map((node) => labelAt(nodes, node, NAME_ROOM)))}.`]
      : []),
    ...(model && mean.length > 10
      ? [
          `Of the ten top places, ${sure || "none"} ${sure <= 1 ? "goes to the same node" : "go to the same nodes"} in at least 90% of the networks.`,
        ]
      : []),
  ];
}

/** The top ten of each analysis, for a terminal. */
export function stressTables(run: Stress): Table[] {
  return run.results.flatMap((result) => briefly(rankingTable(run, result, BRIEF_ROWS)));
}

export function rankingTable(run: Stress, result: StressResult, most: number): Table {
  const { nodes, model, shock } = run;
  const { text } = unitOf(result);
  const rows = leaders(result, most);
  const figure = (header: string, values: Float64Array, format = text): Label<number> => ({
    header,
    text: (node) => format(values[node]),
  });
  const chance = figure("In top ten", result.topTen, (share) => `${Math.round(100 * share)}%`);
  return tabulate(
    {
      title: `${result.analysis}: the top ${rows.length} of ${plural(nodes.ids.length, "node")}`,
      note: `${shock ? "Ranked by the loss beyond the node's own shock. " : ""}${flowsSentence(result)}`,
    },
    rows,
    [
      { header: "Node", text: (node): string => labelAt(nodes, node) },
      ...(nodes.groups.some(Boolean) ? [{ header: "Group", text: (node: number): string => nodes.groups[node] }] : []),
    ],
    [
      ...(shock ? [figure("Shock", shock, (share) => `${count(100 * share)}%`)] : []),
      figure(quantityOf(run, result), result.mean),
      ...(model ? [figure("Lower", result.lower), figure("Upper", result.upper)] : []),
      ...(model && nodes.ids.length > 10 ? [chance] : []),
    ],
  );
}
