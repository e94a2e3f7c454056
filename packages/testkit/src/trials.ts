import {
  aggregateNetwork,
  buildNetwork,
  type Conventions,
  type EdgeTable,
  type Knowledge,
  type Links,
  type NamedNetwork,
  type Partition,
  partitionByLabel,
  type Random,
  randomStream,
} from "@regrain/core";
import { randomNormal } from "@regrain/numerics";
import type { Context } from "./check.js";

/** A made-up network, and all that a model could be told of it. */
export interface Trial {
  readonly label: string;
  readonly network: NamedNetwork;
  readonly known: Omit<Knowledge, "links"> & Partial<Knowledge>;
}

interface Recipe {
  readonly groupSizes: readonly number[];
  readonly density: number;
  /** Whole weights bring out geometric marks, and others exponential ones. */
  readonly whole: boolean;
}

// Core sums up to 40 nodes directly and more by panels, so the large network has groups on both sides of that.
const RECIPES: readonly Recipe[] = [
  { groupSizes: [6, 5, 4, 3, 2, 2, 1, 1], density: 0.2, whole: true },
  { groupSizes: [56, 50, 9, 7, 5, 4, 3, 2, 2, 1, 1], density: 0.03, whole: false },
];

const ALL_CONVENTIONS: readonly Conventions[] = [false, true].flatMap((directed) =>
  [false, true].map((selfLoops) => ({ directed, selfLoops })),
);

/** The small network of each kind, and then the large ones. */
export function makeTrials({ seed, options: { conventions = ALL_CONVENTIONS } }: Context): Trial[] {
  return RECIPES.flatMap((recipe, number) =>
    conventions.map(({ directed = false, selfLoops = false }) => {
      const random = randomStream(seed, "trial", number, `${directed} ${selfLoops}`);
      return trialOf(buildNetwork(gravityEdges(recipe, random), { directed, selfLoops }));
    }),
  );
}

/** The same trial in another unit of weight. */
export function rescaled({ network, known }: Trial, factor: number): Trial {
  const scaled = (links: Links): Links => ({ ...links, weight: links.weight.map((flow) => flow * factor) });
  const trial = trialOf(buildNetwork({ ...network, ...scaled(network) }, network));
  const [knownPairs, purchases, sales] = [known.knownPairs, known.purchases, known.sales].map(
    (links) => links && scaled(links),
  );
  return { ...trial, known: { ...known, coarseFlows: trial.known.coarseFlows, knownPairs, purchases, sales } };
}

/** An id is the node's number and then its group's letter, so that the groups lie interleaved. */
export function groupsOf({ ids }: NamedNetwork): Partition {
  return partitionByLabel(ids.map((id) => id.slice(-1)));
}

export function trialOf(network: NamedNetwork): Trial {
  const partition = groupsOf(network);
  const coarseFlows = aggregateNetwork(network, partition);
  const kind = `${network.directed ? "a directed" : "an undirected"} network of ${network.size} nodes`;
  return {
    label: `${kind} ${network.selfLoops ? "with" : "without"} loops`,
    network,
    known: { partition, coarseFlows, coarseLinks: coarseFlows.weight.length, links: network.weight.length },
  };
}

function gravityEdges({ groupSizes, density, whole }: Recipe, random: Random): EdgeTable {
  const groupOf = groupSizes.flatMap((size, group) => new Array<number>(size).fill(group));
  const ids = groupOf.map((group, node) => `${(node * 37) % 1000}${String.fromCharCode(65 + group)}`);
  const fitness = (): number[] => ids.map(() => Math.exp(1.2 * randomNormal(random) - 0.7));
  const [out, into] = [fitness(), fitness()];
  const rows: [number, number, number][] = [];
  const link = (source: number, target: number): void => {
    const weight = 1000 * (1 + out[source] * into[target]) * (0.1 - Math.log(random()));
    rows.push([source, target, whole ? Math.ceil(weight) : weight]);
  };
  const last = ids.length - 1;
  // The last node only receives, and only from node 0: a strength of 0 occurs, and no coarse layer is complete.
  link(0, last);
  link(0, 0);
  for (let source = 0; source < last; source++) {
    link(source, source === 0 ? 1 : Math.floor(random() * source));
    for (let target = 0; target < last; target++) {
      if (random() < -Math.expm1(-density * out[source] * into[target])) link(source, target);
    }
  }
  return {
    ids,
    source: Int32Array.from(rows, (row) => row[0]),
    target: Int32Array.from(rows, (row) => row[1]),
    weight: Float64Array.from(rows, (row) => row[2]),
  };
}
