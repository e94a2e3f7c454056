import type { PairAnswer, QueryAnswer } from "@regrain/core";
import { amount, plural } from "../format.js";
import { probabilityText } from "./nodes.js";
import { nameOf } from "./stress-words.js";
import { briefly, type Label, type Table, tabulate } from "./table.js";

type End = "source" | "target";

const MOST_ROWS = 100;

export function describeQuery({ model, samples, pairs }: QueryAnswer): string[] {
  if (pairs.length === 0) return [`The model ${model} allows no link here.`];
  const band = `Lower and upper bound the middle 90% of the flow in ${plural(samples, "sampled network")}.`;
  return [
    `These are the answers of the model ${model}. Flows count a missing link as 0.`,
    ...(samples > 0 ? [band] : []),
  ];
}

/** One table for each node and side that was asked about, or one of the listed pairs. */
export function queryTables({ pairs, directed, samples }: QueryAnswer): Table[] {
  const parts = new Map<string, PairAnswer[]>();
  for (const pair of pairs) {
    const key = `${pair.side} ${pair.node}`;
    if (!parts.get(key)?.push(pair)) parts.set(key, [pair]);
  }
  const flows = samples > 0 ? (["expectedWeight", "lower", "upper"] as const) : (["expectedWeight"] as const);
  const headers = { expectedWeight: "Expected flow", lower: "Lower", upper: "Upper" };
  const values: Label<PairAnswer>[] = [
    { header: "Probability", text: ({ probability }) => probabilityText(probability) },
    ...flows.map((key): Label<PairAnswer> => ({ header: headers[key], text: (pair) => amount(pair[key]) })),
  ];
  return [...parts.values()].flatMap((rows) => {
    const { title, labels } = layoutOf(rows, directed);
    const note =
      rows.length > MOST_ROWS
        ? `The first ${MOST_ROWS} of ${plural(rows.length, "pair")}. --json or --out gives all.`
        : undefined;
    return briefly(tabulate({ title, note }, rows.slice(0, MOST_ROWS), labels, values));
  });
}

function layoutOf(rows: readonly PairAnswer[], directed: boolean): { title: string; labels: Label<PairAnswer>[] } {
  const nameAt = (pair: PairAnswer, end: End): string => nameOf(pair[end], pair[`${end}Name`]);
  const columns = (header: string, end: End): Label<PairAnswer>[] => [
    { header, text: (pair) => nameAt(pair, end) },
    ...(rows.some((pair) => pair[`${end}Group`])
      ? [{ header: "Group", text: (pair: PairAnswer): string => pair[`${end}Group`] ?? "" }]
      : []),
  ];
  const [first] = rows;
  if (!first.side) return { title: "Pairs", labels: [...columns("Source", "source"), ...columns("Target", "target")] };
  if (first.side === "in") {
    return { title: `Likeliest suppliers of ${nameAt(first, "target")}`, labels: columns("Flow from", "source") };
  }
  const title = `Likeliest ${directed ? "customers" : "partners"} of ${nameAt(first, "source")}`;
  return { title, labels: columns(directed ? "Flow to" : "Partner", "target") };
}
