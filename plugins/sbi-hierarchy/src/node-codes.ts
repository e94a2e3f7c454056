import { type NodeTable, nameSome, RegrainError } from "@regrain/core";

/** Each node's code as written: its id, or its value in `column`, whose header may be in any case. */
export function nodeCodes({ ids, columns }: NodeTable, column: string): string[] {
  if (column === "") return ids.map((id) => id.trim());
  const headers = Object.keys(columns);
  const wanted = column.toLowerCase();
  const found = headers.includes(column) ? [column] : headers.filter((header) => header.toLowerCase() === wanted);
  if (found.length === 1) return columns[found[0]].map((code) => code.trim());
  throw new RegrainError(
    found.length === 0 ? "unknown-column" : "ambiguous-column",
    `There is no column "${column}" to take SBI codes from. ` +
      (headers.length > 0
        ? `Name one of the node table's text columns: ${nameSome(found.length > 0 ? found : headers)}.`
        : `Give a node table (--nodes) with the columns id and ${column}.`),
  );
}
