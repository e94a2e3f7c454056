// Anand, Craig and von Peter (2015), "Filling in the blanks: network structure and interbank contagion".
// The method gives networks and no formulas. So the model is a fixed set of its networks, all equally likely.
import {
  attempt,
  codecs,
  type Draw,
  type Ensemble,
  type Fit,
  fail,
  formatNumber,
  type Layer,
  listedEnsemble,
  type Model,
  ok,
  RegrainError,
  type Result,
  randomStream,
  type Sampler,
} from "@regrain/core";
import { checkTotals } from "../shared/totals.js";
import { drawSparse, type Flows } from "./draw.js";

/** Of nodes times networks. A network has up to two links per node, and a Map holds 2²⁴ entries. */
const MAX_SIZE = 5_000_000;

interface NetworkSet extends Ensemble {
  readonly networks: readonly Flows[];
}

export const storedNetwork: Sampler = {
  name: "stored-network",
  description: "Picks one of the networks that min-density consists of.",
  prepare({ ensemble }): Result<Draw> {
    const { networks, layer } = ensemble as Partial<NetworkSet> & Ensemble;
    if (!networks) return fail("unsuited-sampler", "The sampler stored-network serves only the model min-density.");
    return ok((random, emit) => {
      const flows = networks[Math.floor(random() * networks.length)];
      for (const [cell, flow] of flows) emit(Math.floor(cell / layer.size), cell % layer.size, flow);
    });
  },
};

export const minDensity: Model<{ networks: number }> = {
  name: "min-density",
  description: "Meets the totals with as few links as it can, about two per node. It needs nothing else.",
  options: {
    networks: {
      codec: codecs.integer(1),
      default: 100,
      description: "How many networks to draw. Probabilities are shares of these, and each sample is one of them.",
    },
  },
  needs: [],
  sampler: storedNetwork.name,
  fit: ({ layer }, { networks }, tools) =>
    attempt((): Fit => {
      checkSize(layer, networks);
      checkTotals(layer, tools);
      const note =
        `The model min-density is a set of ${formatNumber(networks)} drawn networks. A probability is the share of ` +
        "them that have the link, and each sample is one of them.";
      return { parameters: {}, notes: [note] };
    }),
  ensemble(_fit, { layer }, { networks: count }): NetworkSet {
    checkSize(layer, count);
    const networks = Array.from({ length: count }, (_, at) => drawSparse(layer, randomStream("min-density", at)));
    return { ...averageOf(layer, networks), networks };
  },
};

function checkSize({ size }: Layer, networks: number): void {
  if (size * networks <= MAX_SIZE) return;
  throw new RegrainError(
    "too-large",
    `The model min-density keeps its networks in memory, and nodes times networks is limited to ${formatNumber(MAX_SIZE)}. ` +
      `For ${formatNumber(size)} nodes, give min-density:networks=${Math.floor(MAX_SIZE / size)} or fewer.`,
  );
}

function averageOf(layer: Layer, networks: readonly Flows[]): Ensemble {
  const places = new Map<number, number>();
  const [hits, sums]: number[][] = [[], []];
  for (const flows of networks) {
    for (const [cell, flow] of flows) {
      const at = places.get(cell) ?? places.set(cell, places.size).size - 1;
      hits[at] = (hits[at] ?? 0) + 1;
      sums[at] = (sums[at] ?? 0) + flow;
    }
  }
  return listedEnsemble(layer, {
    source: Int32Array.from(places.keys(), (cell) => Math.floor(cell / layer.size)),
    target: Int32Array.from(places.keys(), (cell) => cell % layer.size),
    probability: Float64Array.from(hits, (count) => count / networks.length),
    weight: Float64Array.from(sums, (sum) => sum / networks.length),
  });
}
