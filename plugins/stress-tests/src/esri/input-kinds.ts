import { type AnalysisInput, describeUnmatched, type EdgeTable, nameSome, RegrainError } from "@regrain/core";

/** By their codes in a table of inputs, which are those of Diem et al. */
export const KINDS = ["irrelevant", "linear", "essential"] as const;

export type InputKind = (typeof KINDS)[number];

/** What the supplying group is to the buying group. */
export type KindOf = (supplier: number, buyer: number) => InputKind;

/** Looks pairs of `groups` up in the table called `name`, if there is one. */
export function inputKinds(
  { tables, warn }: AnalysisInput,
  name: string,
  groups: readonly string[],
  byDefault: InputKind,
): KindOf {
  if (name === "") return () => byDefault;
  const table = tables[name];
  const numberOf = new Map(groups.map((group, at) => [group, at]));
  const kinds = new Map<number, InputKind>();
  for (let row = 0; row < table.weight.length; row++) {
    const kind = KINDS[table.weight[row]];
    if (!kind) throw badRow(name, table, row, "must be 2 (essential), 1 (linear) or 0 (irrelevant)");
    const [supplier, buyer] = [table.source, table.target].map((ends) => numberOf.get(table.ids[ends[row]]));
    if (supplier === undefined || buyer === undefined) continue;
    const key = supplier * groups.length + buyer;
    if ((kinds.get(key) ?? kind) !== kind) throw badRow(name, table, row, "is given twice, in two ways. Keep one");
    kinds.set(key, kind);
  }
  const unknown = table.ids.filter((id) => !numberOf.has(id));
  const strangers = `No node is in the groups ${describeUnmatched(unknown, groups)} of ${name}`;
  if (kinds.size === 0)
    throw new RegrainError("unknown-group", `${strangers}. Use the nodes' groups: ${nameSome(groups)}.`);
  if (unknown.length > 0) warn({ code: "unknown-group", message: `${strangers}, so their rows have no effect.` });
  return (supplier, buyer) => kinds.get(supplier * groups.length + buyer) ?? byDefault;
}

function badRow(name: string, { ids, source, target }: EdgeTable, row: number, problem: string): RegrainError {
  const pair = `${nameSome([ids[source[row]]])} to ${nameSome([ids[target[row]]])}`;
  return new RegrainError("bad-value", `In ${name}, the value from ${pair} ${problem}.`);
}
