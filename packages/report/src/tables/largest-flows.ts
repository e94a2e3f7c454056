import type { Layer, NodeTable } from "@regrain/core";
import { amount, count, percent, span } from "../format.js";
import { BAND_SAMPLES, type ExpectedFlow } from "../measure/largest-flows.js";
import { describeNode, probabilityText } from "./nodes.js";
import { type Label, type Table, tabulate } from "./table.js";

/** A column of such probabilities would tell nothing. */
const NEARLY_CERTAIN = 0.99;

/** `among` is the number of strongest nodes whose pairs were searched. */
export function largestFlowsTable(
  flows: readonly ExpectedFlow[],
  { directed, selfLoops, size }: Layer,
  nodes: NodeTable,
  among: number,
): Table {
  const [from, to] = directed ? ["Source", "Target"] : ["Between", "and"];
  const banded = flows.some(({ band }) => band);
  const chance: Label<ExpectedFlow> = {
    header: "Probability",
    text: ({ probability }) => probabilityText(probability),
  };
  const doubtful = flows.some(({ probability }) => probability < NEARLY_CERTAIN);
  const note = [
    !doubtful && `Each of these links is at least ${percent(NEARLY_CERTAIN)} certain.`,
    among < size && `Only the pairs of the ${count(among)} strongest nodes were searched.`,
    selfLoops && "A node's flow to itself is left out.",
    banded
      ? `The band holds the middle 90% of the flow in ${BAND_SAMPLES} sampled networks; regrain query draws more.`
      : "The command regrain query gives their bands.",
  ];
  return tabulate<ExpectedFlow>(
    { title: `The ${flows.length} largest expected flows`, note: note.filter(Boolean).join(" ") },
    flows,
    [
      { header: from, text: ({ source }) => describeNode(nodes, source) },
      { header: to, text: ({ target }) => describeNode(nodes, target) },
    ],
    [
      { header: "Expected flow", text: ({ flow }) => amount(flow) },
      ...(banded ? [{ header: "90% band", text: ({ band }: ExpectedFlow): string => span(band, amount) }] : []),
      ...(doubtful ? [chance] : []),
    ],
  );
}
