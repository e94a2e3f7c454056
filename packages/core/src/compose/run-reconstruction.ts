import * as t from "io-ts";
import type { Conventions } from "../data/network.js";
import { codecs } from "../extension/options.js";
import type { Draw } from "../extension/sampler.js";
import { DEFAULT_SEED, sampleStream } from "../pipeline/open-model.js";
import { reconstruct } from "../pipeline/reconstruct.js";
import type { Reconstruction, ReconstructResult } from "../pipeline/reconstruct-types.js";
import type { Plugin } from "../registry/plugin.js";
import { RegrainError, unwrap, type Warning } from "../result.js";
import type { Trust } from "../sources/reconcile.js";
import { describeUnmatched, formatNumber } from "../text.js";
import { type Choice, choice, registryFor, sharedOptions, specOf } from "./choices.js";
import { checkOptions, list } from "./decode.js";
import { nodeTable } from "./node-rows.js";
import { distanceTable, edgeTable, openEdgeTable, withheldApart } from "./pair-rows.js";
import type { DistanceRow, Edge, EdgeRow, Id, NodeRow, OpenEdgeRow } from "./rows.js";

export interface ReconstructionOptions extends Conventions {
  /** With `strength`, or `strengthOut` and `strengthIn`; and with `group`, unless `aggregation` makes the groups. */
  readonly nodes: readonly NodeRow[];
  /** Flows between groups. A value of null is a withheld cell. */
  readonly coarse?: readonly (EdgeRow | OpenEdgeRow)[];
  /** In place of `coarse`, just its number of links. */
  readonly coarseLinks?: number;
  /** The number of fine links. */
  readonly links?: number;
  /** In place of `links`, the mean number of partners per node. */
  readonly meanDegree?: number;
  /** Between nodes: a flow, 0 for no link, or null for a link of unknown size. */
  readonly known?: readonly (EdgeRow | OpenEdgeRow)[];
  /** From groups to nodes, for all nodes or for some. */
  readonly purchases?: readonly EdgeRow[];
  /** From nodes to groups, likewise. */
  readonly sales?: readonly EdgeRow[];
  readonly trust?: Trust;
  readonly excludeGroups?: readonly string[];
  readonly distances?: readonly DistanceRow[];
  /** Where the SPECs are looked up. */
  readonly plugins?: readonly Plugin[];
  readonly model: Choice<"model">;
  readonly aggregation?: Choice<"aggregator">;
}

/** In an undirected network, `out` and `in` are equal. */
interface ExpectedNode {
  readonly id: string;
  readonly expectedDegree: { readonly out: number; readonly in: number };
  readonly expectedStrength: { readonly out: number; readonly in: number };
}

interface LikelyLink {
  readonly source: string;
  readonly target: string;
  readonly probability: number;
  readonly expectedWeight: number;
}

export interface PlainReconstruction {
  readonly result: ReconstructResult;
  readonly warnings: readonly Warning[];
  /** The nodes that have any flow, in the order in which they were given. */
  nodes(): ExpectedNode[];
  pair(source: Id, target: Id): LikelyLink;
  /** The likeliest pairs in falling order; by default as many as there are expected links. */
  topLinks(count?: number): LikelyLink[];
  /** One plausible network. Samples are counted from 1, and are those that the command writes. */
  sample(number?: number, seed?: number): Edge[];
}

const REQUIRED = { nodes: list, model: choice };
const count = codecs.integer(0);
const OPTIONAL = {
  ...sharedOptions,
  coarse: list,
  coarseLinks: count,
  links: count,
  meanDegree: codecs.number(0),
  known: list,
  purchases: list,
  sales: list,
  trust: codecs.choice("table", "nodes"),
  excludeGroups: t.array(t.string),
  aggregation: choice,
};

/** An object takes about 100 bytes, and a heap a few gigabytes. */
const MAX_OBJECTS = 20_000_000;

/** `reconstruct` on plain arrays. It and the methods of its result throw a `RegrainError`. */
export function runReconstruction(options: ReconstructionOptions): PlainReconstruction {
  checkOptions("runReconstruction()", options, REQUIRED, OPTIONAL);
  const { model, aggregation, coarse, known, purchases, sales, distances } = options;
  const nodes = nodeTable(options.nodes);
  const reconstruction = reconstruct({
    ...options,
    registry: registryFor(options.plugins, { model: [model], aggregator: [aggregation] }),
    model: specOf(model),
    aggregation: aggregation && specOf(aggregation),
    nodes,
    coarse: coarse && withheldApart(openEdgeTable(coarse, "coarse")),
    known: known && openEdgeTable(known, "known"),
    purchases: purchases && edgeTable(purchases, "purchases"),
    sales: sales && edgeTable(sales, "sales"),
    distances: distances && distanceTable(distances),
  });
  return plainView(unwrap(reconstruction), nodes.ids);
}

function plainView(reconstruction: Reconstruction, allIds: readonly string[]): PlainReconstruction {
  const { result, warnings, ensemble } = reconstruction;
  const { ids } = reconstruction.nodes;
  let numberOf: Map<string, number> | undefined;
  let draw: Draw | undefined;
  return {
    result,
    warnings,
    nodes(): ExpectedNode[] {
      const [degree, strength] = [ensemble.expectedDegrees(), ensemble.expectedStrengths()];
      const { rows } = reconstruction;
      const inGivenOrder = [...ids.keys()].sort((a, b) => rows[a] - rows[b]);
      return inGivenOrder.map((node) => ({
        id: ids[node],
        expectedDegree: { out: degree.out[node], in: degree.in[node] },
        expectedStrength: { out: strength.out[node], in: strength.in[node] },
      }));
    },
    pair(from, to): LikelyLink {
      numberOf ??= numbering(ids, allIds);
      const [source, target] = [String(from), String(to)];
      const [i, j] = [numberOf.get(source), numberOf.get(target)];
      if (i === undefined || j === undefined) {
        const unknown = describeUnmatched([i === undefined ? source : target], allIds);
        throw new RegrainError("unknown-node", `There is no node ${unknown}.`);
      }
      if (i === IDLE || j === IDLE) return { source, target, probability: 0, expectedWeight: 0 };
      return { source, target, probability: ensemble.probability(i, j), expectedWeight: ensemble.expectedWeight(i, j) };
    },
    topLinks(wanted = Math.round(result.expectedLinks)): LikelyLink[] {
      checkOptions("topLinks()", { count: wanted }, { count }, {});
      checkFits(Math.min(wanted, ids.length ** 2));
      const { source, target, probability, weight } = ensemble.topPairs(wanted);
      return Array.from(source, (node, rank) => ({
        source: ids[node],
        target: ids[target[rank]],
        probability: probability[rank],
        expectedWeight: weight[rank],
      }));
    },
    sample(number = 1, seed = DEFAULT_SEED): Edge[] {
      checkOptions("sample()", { number, seed }, { number: codecs.integer(1), seed: codecs.integer() }, {});
      checkFits(result.expectedLinks);
      draw ??= unwrap(reconstruction.sampler());
      const edges: Edge[] = [];
      draw(
        sampleStream(seed, null, number),
        (i, j, value) => void edges.push({ source: ids[i], target: ids[j], value }),
      );
      return edges;
    },
  };
}

/** The number of a node that has no flow, and so is not in the ensemble. */
const IDLE = -1;

function numbering(ids: readonly string[], allIds: readonly string[]): Map<string, number> {
  const numberOf = new Map(allIds.map((id) => [id, IDLE]));
  for (const [node, id] of ids.entries()) numberOf.set(id, node);
  return numberOf;
}

function checkFits(links: number): void {
  if (links <= MAX_OBJECTS) return;
  throw new RegrainError(
    "too-large",
    `${formatNumber(Math.round(links))} links are too many to hold as objects; the limit is ${formatNumber(MAX_OBJECTS)}. ` +
      "Use reconstruct(), whose sampler streams its links and whose top pairs are typed arrays.",
  );
}
