import { type Side, TOTALS_TOLERANCE } from "../sources/gaps.js";
import { formatNumber, nameSome } from "../text.js";
import type { Scrap, ScrapRows } from "./scrap-rows.js";
import type { Scraps, Totals } from "./scraps.js";

/** A total that some scraps are part of. */
interface Budget {
  readonly key: string;
  readonly amount: number;
  describe(): string;
}

/** What is left of a total after this much rounding is nothing. */
const NOTHING = 1e-9;

/** Refuses scraps that add up to more than a total that they are part of. */
export function checkBudgets({ known, purchases, sales }: Scraps, totals: Totals): void {
  const { directed, selfLoops } = totals.layer;
  const groupOf = (node: number): number => totals.partition?.groupOf[node] ?? 0;
  const [ofNode, ofCell] = [nodeBudgets(totals), cellBudgets(totals)];
  const items = new Map<string, Budget>();
  const itemKey = (side: Side, node: number, group: number): string => `${directed ? side : ""} ${node} ${group}`;

  for (const [side, table] of [
    ["out", sales],
    ["in", purchases],
  ] as const) {
    spend(table, ({ source, target, weight, rows }) => {
      if (Number.isNaN(weight)) throw table?.refusal(rows, "its value is missing", "bad-weight");
      const [node, group] = side === "out" ? [source, target] : [target, source];
      const key = itemKey(side, node, group);
      const describe = (): string =>
        `what ${nameSome([totals.ids[node]])} ${side === "out" ? "sells to" : "buys from"} that group`;
      items.set(key, { key, amount: weight, describe });
      const cell = side === "out" ? ofCell(groupOf(node), group) : ofCell(group, groupOf(node));
      return [ofNode(side, node), cell];
    });
  }
  spend(known, ({ source, target, weight, rows }) => {
    if (source === target && !selfLoops && weight !== 0)
      throw known?.refusal(rows, "a node cannot link to itself without --self-loops");
    const [from, to] = [groupOf(source), groupOf(target)];
    return [
      ofNode("out", source),
      ofNode("in", target),
      ofCell(from, to),
      directed ? undefined : ofCell(to, from),
      items.get(itemKey("out", source, to)),
      items.get(itemKey("in", target, from)),
    ];
  });
}

function spend(table: ScrapRows | undefined, budgetsOf: (scrap: Scrap) => (Budget | undefined)[]): void {
  if (!table) return;
  const accounts = new Map<string, { budget: Budget; spent: number; hasOpenLink: boolean; rows: number[] }>();
  for (const scrap of table.scraps) {
    for (const budget of budgetsOf(scrap)) {
      if (!budget || scrap.weight === 0) continue;
      const account = accounts.get(budget.key) ?? { budget, spent: 0, hasOpenLink: false, rows: [] };
      if (Number.isNaN(scrap.weight)) account.hasOpenLink = true;
      else account.spent += scrap.weight;
      account.rows.push(...scrap.rows);
      accounts.set(budget.key, account);
    }
  }
  for (const { budget, spent, hasOpenLink, rows } of accounts.values()) {
    const total = (): string => `${budget.describe()} is ${formatNumber(budget.amount)}`;
    if (spent > budget.amount * (1 + TOTALS_TOLERANCE)) {
      throw table.refusal([...new Set(rows)], `that makes ${formatNumber(spent)}, but ${total()}`);
    }
    if (hasOpenLink && spent >= budget.amount * (1 - NOTHING)) {
      throw table.refusal([...new Set(rows)], `${total()}, which leaves nothing for the link of unknown size`);
    }
  }
}

function nodeBudgets({ layer, ids, missingSide }: Totals): (side: Side, node: number) => Budget | undefined {
  return (side, node) => {
    if (side === missingSide) return undefined;
    const kind = layer.directed ? `${side === "out" ? "outgoing" : "incoming"} total` : "total";
    return {
      key: `${kind} ${node}`,
      amount: layer.strength[side][node],
      describe: () => `the ${kind} of ${nameSome([ids[node]])}`,
    };
  };
}

/** A withheld cell bounds nothing. An undirected one is spent from both ends, so its inner flow counts twice. */
function cellBudgets({
  layer,
  partition,
  flows,
  unknownCells,
}: Totals): (from: number, to: number) => Budget | undefined {
  if (!partition || !flows) return () => undefined;
  const { groups, names } = partition;
  const keyOf = (from: number, to: number): number =>
    layer.directed || from <= to ? from * groups + to : to * groups + from;
  const amounts = new Map(
    Array.from(flows.weight, (flow, cell) => [keyOf(flows.source[cell], flows.target[cell]), flow]),
  );
  for (const [cell, from] of unknownCells?.source.entries() ?? [])
    amounts.set(keyOf(from, unknownCells?.target[cell] as number), Infinity);
  return (from, to) => {
    const twice = !layer.directed && from === to;
    return {
      key: `cell ${from} ${to}`,
      amount: (twice ? 2 : 1) * (amounts.get(keyOf(from, to)) ?? 0),
      describe: () =>
        `${twice ? "twice " : ""}the coarse table's flow from ${nameSome([names[from]])} to ${nameSome([names[to]])}`,
    };
  };
}
