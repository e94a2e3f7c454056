import type { Reconciliation, ReconstructResult, Trust } from "@regrain/core";
import { amount, count, isNumber, listed, NONE, plural, span } from "../format.js";
import { distinct, groupsOf } from "../lists.js";
import { keyLabel } from "./keys.js";
import { type Label, type Table, tabulate } from "./table.js";

type Row = Reconciliation["groups"][number] & Pick<ReconstructResult, "split" | "model">;

const RESCALED: Readonly<Record<Trust, string>> = {
  table: "the nodes' totals were rescaled to the coarse table",
  nodes: "the coarse table was rescaled to the nodes' totals",
};

const factorText = (factor: number): string => factor.toLocaleString("en-US", { maximumSignificantDigits: 4 });

/** The totals that differed, those with the factor furthest from 1 first. Models that agree share their rows. */
function rowsOf(results: readonly ReconstructResult[]): Row[] {
  const size = ({ factor }: Row): number => (factor ? Math.abs(Math.log(factor)) : Number.MAX_VALUE);
  return groupsOf(results, ({ split, reconciliation }) => [split, reconciliation])
    .flatMap(
      ([{ split, model, reconciliation }]) => reconciliation?.groups.map((row) => ({ ...row, split, model })) ?? [],
    )
    .sort((a, b) => size(b) - size(a));
}

function trustedIn(results: readonly ReconstructResult[]): Trust {
  return results.find(({ reconciliation }) => reconciliation)?.reconciliation?.trusted ?? "table";
}

/** By how much the sources were made to agree, if they were. */
export function describeReconciliation(results: readonly ReconstructResult[]): string[] {
  const rows = rowsOf(results);
  if (rows.length === 0) return [];
  const factors = rows.map(({ factor }) => factor).filter(isNumber);
  const range = factors.length > 0 ? span(factors, factorText) : "";
  const by = range && `, by ${range.includes(" to ") ? "factors" : "a factor"} of ${range}`;
  const groups = plural(distinct(rows, ({ group }) => group).length, "group");
  const some = distinct(
    results.filter(({ reconciliation }) => reconciliation),
    ({ model }) => model,
  );
  const whose = some.length < distinct(results, ({ model }) => model).length ? `for ${listed(some)} ` : "";
  return [`The two sources disagree on ${groups}, so ${whose}${RESCALED[trustedIn(results)]}${by}.`];
}

/** At most `most` of the reconciled totals. */
export function reconciliationTables(results: readonly ReconstructResult[], most: number): Table[] {
  const rows = rowsOf(results);
  if (rows.length === 0) return [];
  const parts = (["split", "model"] as const).filter((part) => distinct(rows, (row) => row[part]).length > 1);
  const sides: Label<Row>[] = rows.some(({ side }) => side === "in") ? [{ header: "Side", text: (r) => r.side }] : [];
  const cut = rows.length > most ? `: the ${most} largest changes of ${count(rows.length)}` : "";
  const note = `The factor is that by which ${RESCALED[trustedIn(results)]}.${cut && " summary.json has all rows."}`;
  return [
    tabulate<Row>(
      { title: `Reconciled totals${cut}`, note },
      rows.slice(0, most),
      [...parts.map(keyLabel), { header: "Group", text: ({ group }) => group }, ...sides],
      [
        { header: "In the table", text: ({ table }) => amount(table) },
        { header: "From its nodes", text: ({ nodes }) => amount(nodes) },
        { header: "Factor", text: ({ factor }) => (factor === null ? NONE : factorText(factor)) },
      ],
    ),
  ];
}
