import { type FitTools, formatNumber, nameSome, RegrainError } from "@regrain/core";
import { SIDES } from "../problem/ports.js";
import { cellFlows, type Flows, nodeFlows } from "./flows.js";

/** A total that is missed by less than this is met. */
const MET = 1e-6;
/** Beyond this it is an error: samples promise 0.1%, and need some room. */
const MISSED = 5e-4;

interface Miss {
  readonly gap: number;
  /** Names the total. */
  subject(): string;
  concerns(from: number, to: number): boolean;
}

/** Refuses flows that miss a total, and warns of a near miss. */
export function checkFlows(flows: Flows, tools: FitTools): void {
  const { problem } = flows.frame;
  const nodeName = (node: number): string => tools.nodeName?.(node) ?? String(node);
  const { gap, subject, concerns } = worstMiss(flows, nodeName, tools.groupName);
  if (gap <= MET) return;
  const size = `${formatNumber(Number((100 * gap).toPrecision(2)))}%`;
  if (gap <= MISSED) {
    const message = `The expected flows meet the totals to within ${size}, and no closer: ${subject()} is furthest off. The inputs are only just compatible, as rounded figures can be.`;
    tools.warn({ code: "inexact-totals", message });
    return;
  }
  const pairs = [...problem.fixed]
    .filter(({ from, to }) => concerns(from, to))
    .map(({ from, to }) => `${nodeName(from)} → ${nodeName(to)}`);
  throw new RegrainError(
    "impossible-totals",
    `No network was found that has all that was given: ${subject()} is missed${Number.isFinite(gap) ? ` by ${size}` : ""}. ` +
      (pairs.length > 0
        ? `Check the known pairs that bear on it: ${nameSome(pairs)}.`
        : "Check it against the coarse table and any purchases or sales by group, and whether nodes have --self-loops."),
  );
}

function worstMiss(flows: Flows, nodeName: (node: number) => string, groupName: (group: number) => string): Miss {
  const { layer, groupOf, table, cellTotals } = flows.frame.problem;
  const misses = SIDES.map((side): Miss => {
    const [given, expected] = [layer.strength[side], nodeFlows(flows, side)];
    const { gap, at } = largest(given.map((total, node) => total && Math.abs(expected[node] / total - 1)));
    const kind = layer.directed ? `${side === "out" ? "outgoing" : "incoming"} total` : "total";
    return {
      gap,
      subject: () => `the ${kind} of ${nameSome([nodeName(at)])} in group ${nameSome([groupName(groupOf[at])])}`,
      concerns: (from, to) => (side === "out" ? from : to) === at,
    };
  });
  const open = cellFlows(flows);
  const { gap, at } = largest(
    open.map((flow, cell) => (table.isUnknown[cell] ? 0 : Math.abs(flow - cellTotals[cell]) / table.flow[cell])),
  );
  misses.push({
    gap,
    subject: () =>
      `the flow from group ${nameSome([groupName(table.ends.out[at])])} to ${nameSome([groupName(table.ends.in[at])])}`,
    concerns: (from, to) => table.find(groupOf[from], groupOf[to]) === at,
  });
  return misses.reduce((worst, miss) => (miss.gap > worst.gap ? miss : worst));
}

function largest(gaps: Float64Array): { gap: number; at: number } {
  let worst = { gap: 0, at: 0 };
  for (let at = 0; at < gaps.length; at++) {
    if (!(gaps[at] <= worst.gap)) worst = { gap: Number.isNaN(gaps[at]) ? Infinity : gaps[at], at };
  }
  return worst;
}
