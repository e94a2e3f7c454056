import { exactSum } from "@regrain/numerics";
import { RegrainError } from "../result.js";
import { compareText, nameSome } from "../text.js";
import { aggregateLayer, type Layer, type NodeValues, type Shape } from "./layer.js";
import { mergeLinks } from "./merge-links.js";
import type { Grouping } from "./partition.js";
import type { EdgeTable, Links } from "./tables.js";

/**
 * A sparse weighted network. Each linked pair stands once, sorted by source and then target; if undirected,
 * `source` ≤ `target`, and a loop's weight counts twice in its node's strength.
 */
export interface Network extends Layer, Links {}

export interface NamedNetwork extends Network {
  readonly ids: readonly string[];
}

export interface Conventions {
  readonly directed?: boolean;
  readonly selfLoops?: boolean;
}

/** Adds up repeated rows, leaves out nodes with no flow, and sorts the rest by id so that row order cannot matter. */
export function buildNetwork(
  edges: EdgeTable,
  { directed = false, selfLoops = false }: Conventions = {},
): NamedNetwork {
  const active = activeNodes(edges, selfLoops).sort((a, b) => compareText(edges.ids[a], edges.ids[b]));
  const numberOf = new Int32Array(edges.ids.length).fill(-1);
  for (let node = 0; node < active.length; node++) numberOf[active[node]] = node;
  const shape = { size: active.length, directed, selfLoops };
  const links = mergeLinks(edges, numberOf, shape);
  const strength = nodeTotals(shape, links, links.weight);
  return { ...shape, ...links, strength, totalStrength: exactSum(strength.out), ids: active.map((i) => edges.ids[i]) };
}

/** The nodes that have a positive flow. Refuses a flow that is negative or not a number. */
export function activeNodes({ ids, source, target, weight }: EdgeTable, selfLoops: boolean): number[] {
  const hasFlow = new Uint8Array(ids.length);
  for (let row = 0; row < weight.length; row++) {
    if (!(weight[row] >= 0 && weight[row] < Infinity)) {
      const pair = `${nameSome([ids[source[row]]])} to ${nameSome([ids[target[row]]])}`;
      throw new RegrainError("bad-weight", `The flow from ${pair} is ${weight[row]}. Flows must be numbers from 0 up.`);
    }
    if (weight[row] > 0 && (selfLoops || source[row] !== target[row])) {
      hasFlow[source[row]] = 1;
      hasFlow[target[row]] = 1;
    }
  }
  const active: number[] = [];
  for (let node = 0; node < ids.length; node++) if (hasFlow[node]) active.push(node);
  return active;
}

/** The network between groups. It keeps its loops, so every total is conserved. */
export function aggregateNetwork(network: Network, grouping: Grouping): Network {
  const layer = aggregateLayer(network, grouping);
  return { ...layer, ...mergeLinks(network, grouping.groupOf, layer) };
}

/** Links per node. A loop counts once. */
export function degrees(network: Network): NodeValues {
  return nodeTotals(network, network);
}

/** Each node's summed `weight`, or without it the number of its links. */
export function nodeTotals({ size, directed }: Shape, { source, target }: Links, weight?: Float64Array): NodeValues {
  const out = new Float64Array(size);
  const into = directed ? new Float64Array(size) : out;
  for (let link = 0; link < source.length; link++) {
    const amount = weight ? weight[link] : 1;
    out[source[link]] += amount;
    if (directed || weight || source[link] !== target[link]) into[target[link]] += amount;
  }
  return { out, in: into };
}

/** The strengths alone, as a model may see them. */
export function layerOf({ size, directed, selfLoops, strength, totalStrength }: Layer): Layer {
  return { size, directed, selfLoops, strength, totalStrength };
}
