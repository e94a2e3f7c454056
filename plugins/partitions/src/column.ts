import {
  type Aggregator,
  codecs,
  fail,
  nameSome,
  ok,
  type Partition,
  partitionByLabel,
  type Result,
} from "@regrain/core";

export const column: Aggregator<{ name: string }> = {
  name: "column",
  description: "Takes each node's group from a column of the node table, as in column:state",
  options: {
    name: { codec: codecs.text, description: "The column's header, in any case", default: "group" },
  },
  partition({ nodes: { ids, columns } }, { name }): Result<Partition> {
    const headers = Object.keys(columns);
    const matches = headers.includes(name) ? [name] : headers.filter((header) => fold(header) === fold(name));
    if (matches.length === 0) return noSuchColumn(name, headers);
    if (matches.length > 1) {
      return fail("ambiguous-column", `"${name}" fits the columns ${nameSome(matches)}. Spell one of them exactly.`);
    }
    const labels = columns[matches[0]];
    const homeless = ids.filter((_, node) => labels[node].trim() === "");
    if (homeless.length === 0) return ok(partitionByLabel(labels));
    return fail(
      "no-group",
      `There is no group for ${nameSome(homeless)}. Every node needs a row in the node table (--nodes), ` +
        `with its id spelled the same and a value in the column "${matches[0]}".`,
    );
  },
};

function fold(header: string): string {
  return header.normalize().toLowerCase();
}

function noSuchColumn(name: string, headers: readonly string[]): Result<never> {
  const cure =
    headers.length > 0
      ? `The node table's text columns are: ${headers.join(", ")}.`
      : `Give a node table (--nodes) with the columns id and ${name}.`;
  return fail("unknown-column", `There is no column "${name}" to group by. ${cure}`);
}
