// Only graphology's shapes are used here, so that core needs no copy of it.
import * as t from "io-ts";
import { codecs } from "../extension/options.js";
import { RegrainError } from "../result.js";
import { nameSome } from "../text.js";
import { checkOptions, decoded, guard, id, list } from "./decode.js";
import { nodeIds } from "./node-rows.js";
import { named } from "./pair-rows.js";
import type { Edge, EdgeRow, Id, NodeRow } from "./rows.js";

type Attributes = Record<string, unknown>;

/** What graphology's `export()` gives and `Graph.from()` takes. */
interface SerializedGraph<A extends object = Attributes> {
  attributes: A;
  options: { type?: "directed" | "undirected" | "mixed"; multi?: boolean; allowSelfLoops?: boolean };
  nodes: { key: string; attributes?: A }[];
  edges: { source: string; target: string; attributes?: A; undirected?: boolean }[];
}

interface GraphRows {
  readonly edges: readonly (EdgeRow | { readonly source: Id; readonly target: Id })[];
  readonly nodes?: readonly NodeRow[];
  readonly directed?: boolean;
}

const exporter = t.type({ export: guard("a method", (value) => typeof value === "function") }, "a graphology graph");
const attributeName = guard("an attribute's name or null", (value) => value === null || typeof value === "string");
const ends = t.type({ source: id, target: id }, "{ source, target, … } or [source, target, value]");
const amount = codecs.number(0);

/**
 * A graph as options for `runBenchmark`. The flows are in the edge attribute `weight`; null counts each edge as 1.
 */
export function fromGraphology(
  graph: { export(): SerializedGraph<object> },
  options: { readonly weight?: string | null } = {},
): { edges: Edge[]; nodes: NodeRow[]; directed: boolean } {
  decoded(exporter, graph, "The graph");
  checkOptions("fromGraphology()", options, {}, { weight: attributeName });
  const { weight = "weight" } = options;
  const serialized = graph.export();
  const flow = t.type({ [weight ?? ""]: amount });
  return {
    directed: isDirected(serialized),
    nodes: serialized.nodes.map(({ key, attributes }) => ({ ...attributes, id: key })),
    edges: serialized.edges.map(({ source, target, attributes = {} }) => {
      const { value: _value, weight: _weight, ...others } = attributes as Attributes;
      const value = weight === null ? 1 : decoded(flow, attributes, `The edge from "${source}" to "${target}"`)[weight];
      return { ...others, source, target, value };
    }),
  };
}

// "mixed" is graphology's default, also for a graph whose edges are all of one kind.
function isDirected({ options, edges }: SerializedGraph<object>): boolean {
  if (options.type !== "mixed") return options.type === "directed";
  const undirected = edges.filter((edge) => edge.undirected);
  if (undirected.length === 0 || undirected.length === edges.length) return undirected.length === 0;
  throw new RegrainError(
    "bad-input",
    `The graph has directed and undirected edges, such as ${nameSome([undirected[0].source, undirected[0].target])}. ` +
      "Make them all one kind, as toDirected and toUndirected of graphology-operators do.",
  );
}

/** Rows as input for `Graph.from()`. `value` becomes the attribute `weight`, and other keys stay attributes. */
export function toGraphology(rows: GraphRows): SerializedGraph {
  checkOptions("toGraphology()", rows, { edges: list }, { nodes: list, directed: codecs.boolean });
  const { nodes = [], directed = false } = rows;
  const attributesOf = new Map<string, Attributes>();
  for (const [at, key] of nodeIds(nodes).entries()) {
    const { id: _id, ...attributes } = nodes[at];
    attributesOf.set(key, attributes);
  }
  const pairs = new Set<string>();
  const edges = Array.from(rows.edges, (row, at) => {
    const subject = `edges[${at}]`;
    const fields: Attributes = decoded(ends, named(row, "value", subject), subject);
    const { source: from, target: to, value, ...others } = fields;
    const [source, target] = [String(from), String(to)];
    for (const key of [source, target]) if (!attributesOf.has(key)) attributesOf.set(key, {});
    pairs.add(JSON.stringify(directed ? [source, target] : [source, target].sort()));
    return { source, target, attributes: value === undefined ? others : { ...others, weight: value } };
  });
  return {
    attributes: {},
    options: { type: directed ? "directed" : "undirected", multi: pairs.size < edges.length, allowSelfLoops: true },
    nodes: Array.from(attributesOf, ([key, attributes]) => ({ key, attributes })),
    edges,
  };
}
