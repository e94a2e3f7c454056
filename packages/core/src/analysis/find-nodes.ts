import type { NodeTable } from "../data/tables.js";
import { RegrainError } from "../result.js";
import { nameSome } from "../text.js";

const SUGGESTIONS = 3;
const LEAST_LIKENESS = 0.4;

/** The numbers of the nodes with these ids. An unknown id is an error that suggests near ones. */
export function findNodes(nodes: NodeTable, wanted: readonly string[]): Int32Array {
  const numberOf = new Map(wanted.map((id) => [id, -1]));
  for (const [node, id] of nodes.ids.entries()) if (numberOf.has(id)) numberOf.set(id, node);
  const unknown = [...numberOf.keys()].filter((id) => numberOf.get(id) === -1);
  if (unknown.length === 0) return Int32Array.from(wanted, (id) => numberOf.get(id) as number);
  const near = nearest(nodes, unknown[0]);
  const cure = near.length > 0 ? `Did you mean ${near.join(" or ")}?` : `Its ids are ${nameSome(nodes.ids)}.`;
  const others = unknown.length > 1 ? ` It also lacks ${nameSome(unknown.slice(1))}.` : "";
  throw new RegrainError("unknown-node", `The network has no node ${nameSome([unknown[0]])}. ${cure}${others}`);
}

/** People also type a name where an id is due, so both are compared. */
function nearest({ ids, columns }: NodeTable, text: string): string[] {
  const wanted = letterPairs(text);
  const likeness = (other: string): number => {
    const pairs = letterPairs(other);
    return (2 * [...pairs].filter((pair) => wanted.has(pair)).length) / (pairs.size + wanted.size);
  };
  const nameOf = (node: number): string => columns.name?.[node] ?? "";
  const scores = Float64Array.from(ids, (id, node) => Math.max(likeness(id), likeness(nameOf(node))));
  return [...scores.keys()]
    .filter((node) => scores[node] >= LEAST_LIKENESS)
    .sort((a, b) => scores[b] - scores[a])
    .slice(0, SUGGESTIONS)
    .map((node) => nameSome([ids[node]]) + (nameOf(node) && nameOf(node) !== ids[node] ? ` (${nameOf(node)})` : ""));
}

function letterPairs(text: string): Set<string> {
  const padded = ` ${text.toLowerCase().replace(/^0+(?=.)/, "")} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, at) => padded.slice(at, at + 2)));
}
