import { codecs } from "../extension/options.js";
import type { Draw } from "../extension/sampler.js";
import type { SavedModel } from "../pipeline/fitted-model.js";
import type { LikelyLink, NodeLookup } from "../pipeline/look-up.js";
import { DEFAULT_SEED, type OpenModel, sampleStream } from "../pipeline/open-model.js";
import { RegrainError, unwrap } from "../result.js";
import { formatNumber } from "../text.js";
import { checkOptions } from "./decode.js";
import type { Edge, Id } from "./rows.js";

/** In an undirected network, `out` and `in` are equal. */
interface ExpectedNode {
  readonly id: string;
  readonly expectedDegree: { readonly out: number; readonly in: number };
  readonly expectedStrength: { readonly out: number; readonly in: number };
}

/** What a model answers by id. Its methods throw a `RegrainError`. */
export interface PlainModel {
  /** The nodes that have any flow, in the order in which they were given. */
  nodes(): ExpectedNode[];
  pair(source: Id, target: Id): LikelyLink;
  /** The likeliest pairs in falling order; by default as many as there are expected links. */
  topLinks(count?: number): LikelyLink[];
  /** One plausible network. Samples are counted from 1, and are those that the command writes. */
  sample(number?: number, seed?: number): Edge[];
}

/** An object takes about 100 bytes, and a heap a few gigabytes. */
const MAX_OBJECTS = 20_000_000;

/** `rows` are the nodes' rows in the user's table, where that is at hand. */
export function plainModel(open: OpenModel & NodeLookup, { ids, split }: SavedModel, rows?: Int32Array): PlainModel {
  const { ensemble, pair } = open;
  let draw: Draw | undefined;
  return {
    pair,
    nodes(): ExpectedNode[] {
      const [degree, strength] = [ensemble.expectedDegrees(), ensemble.expectedStrengths()];
      const order = rows ? [...ids.keys()].sort((a, b) => rows[a] - rows[b]) : [...ids.keys()];
      return order.map((node) => ({
        id: ids[node],
        expectedDegree: { out: degree.out[node], in: degree.in[node] },
        expectedStrength: { out: strength.out[node], in: strength.in[node] },
      }));
    },
    topLinks(count = Math.round(ensemble.expectedLinks())): LikelyLink[] {
      checkOptions("topLinks()", { count }, { count: codecs.integer(0) }, {});
      checkFits(Math.min(count, ids.length ** 2));
      const { source, target, probability, weight } = ensemble.topPairs(count);
      return Array.from(source, (node, rank) => ({
        source: ids[node],
        target: ids[target[rank]],
        probability: probability[rank],
        expectedWeight: weight[rank],
      }));
    },
    sample(number = 1, seed = DEFAULT_SEED): Edge[] {
      checkOptions("sample()", { number, seed }, { number: codecs.integer(1), seed: codecs.integer() }, {});
      checkFits(ensemble.expectedLinks());
      draw ??= unwrap(open.sampler());
      const edges: Edge[] = [];
      draw(
        sampleStream(seed, split, number),
        (i, j, value) => void edges.push({ source: ids[i], target: ids[j], value }),
      );
      return edges;
    },
  };
}

function checkFits(links: number): void {
  if (links <= MAX_OBJECTS) return;
  throw new RegrainError(
    "too-large",
    `${formatNumber(Math.round(links))} links are too many to hold as objects; the limit is ${formatNumber(MAX_OBJECTS)}. ` +
      "Write them to files, or use reconstruct() of @regrain/core, whose sampler streams its links and whose top pairs are typed arrays.",
  );
}
