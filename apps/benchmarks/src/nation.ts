import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { type Grouping, type Layer, type Links, type Random, randomStream, unwrap } from "@regrain/core";
import { openOutput } from "@regrain/io";
import { exactSum, randomNormal } from "@regrain/numerics";
import { LINKS_PER_NODE, nodeIds } from "./inputs.js";

/** The share of the pairs of groups that may trade. Of 600 groups and 10⁶ nodes, it links some 138,000. */
const OPEN_CELLS = 0.408;
const TICKETS_PER_ITEM = 16;

/** What a statistics office would know of a made-up directed network of firms. */
export interface Nation {
  readonly layer: Layer;
  readonly partition: Grouping;
  readonly coarseFlows: Links;
  /** Even over a small country, whatever the group. */
  readonly places: { readonly lat: Float64Array; readonly lon: Float64Array };
}

/** Groups of log-normal size, none of them empty. */
export function unequalGroups(size: number, groups: number): Grouping {
  const random = randomStream("sectors", groups);
  const pick = lottery(logNormals(groups, 1.2, random), random);
  return { groups, groupOf: new Int32Array(size).map((_, node) => (node < groups ? node : pick())) };
}

/** Every node buys and sells. Its number of links, and their weights, grow with the root of a log-normal size. */
export function syntheticNation(partition: Grouping): Nation {
  const { groups, groupOf } = partition;
  const size = groupOf.length;
  const random = randomStream("nation", size, groups);
  const roots = logNormals(size, 1.5 / 2, random);
  const pick = lottery(roots, random);
  const isOpen = new Uint8Array(groups ** 2).map(() => Number(random() < OPEN_CELLS));
  const [out, into, table] = [size, size, groups ** 2].map((length) => new Float64Array(length));
  const link = (source: number, target: number): boolean => {
    const cell = groupOf[source] * groups + groupOf[target];
    if (source === target || !isOpen[cell]) return false;
    const weight = Math.ceil(100 * roots[source] * roots[target] * Math.exp(randomNormal(random)));
    out[source] += weight;
    into[target] += weight;
    table[cell] += weight;
    return true;
  };
  for (let node = 0; node < size; node++) {
    while (!link(node, pick()));
    while (!link(pick(), node));
    for (let links = 2; links < LINKS_PER_NODE; ) if (link(pick(), pick())) links++;
  }
  const cells = Int32Array.from(table.keys()).filter((cell) => table[cell] > 0);
  const between = (low: number, high: number): Float64Array =>
    out.map(() => Math.round(1e4 * (low + (high - low) * random())) / 1e4);
  return {
    layer: { size, directed: true, selfLoops: false, strength: { out, in: into }, totalStrength: exactSum(out) },
    partition,
    coarseFlows: {
      source: cells.map((cell) => cell / groups),
      target: cells.map((cell) => cell % groups),
      weight: table.filter((flow) => flow > 0),
    },
    places: { lat: between(51, 53), lon: between(4, 7) },
  };
}

function logNormals(count: number, sigma: number, random: Random): Float64Array {
  return new Float64Array(count).map(() => Math.exp(sigma * randomNormal(random)));
}

/** Draws an item about in proportion to its weight, in one look-up. */
function lottery(weights: Float64Array, random: Random): () => number {
  const tickets = new Int32Array(TICKETS_PER_ITEM * weights.length);
  const perWeight = tickets.length / exactSum(weights);
  for (let item = 0, sum = 0; item < weights.length; sum += weights[item++]) {
    tickets.fill(item, Math.round(sum * perWeight), Math.round((sum + weights[item]) * perWeight));
  }
  return () => tickets[Math.floor(random() * tickets.length)];
}

export interface NationShape {
  readonly size: number;
  readonly groups: number;
  readonly withPlaces?: boolean;
}

/** The flags that hand a nation to `reconstruct`, and its number of linked cells. Its files are written only once. */
export async function nationFiles(shape: NationShape, scratch: string): Promise<{ flags: string[]; cells: number }> {
  const folder = path.join(scratch, `nation-${Object.values(shape).join("-")}`);
  const [nodes, table] = ["nodes.csv", "table.csv"].map((name) => path.join(folder, name));
  if (!existsSync(folder)) await writeNation(shape, folder);
  const cells = readFileSync(table, "utf8").trimEnd().split("\n").length - 1;
  return { flags: ["--nodes", nodes, "--coarse", table, "--directed"], cells };
}

async function writeNation({ size, groups, withPlaces }: NationShape, folder: string): Promise<void> {
  const { layer, partition, coarseFlows, places } = syntheticNation(unequalGroups(size, groups));
  const names = Array.from({ length: groups }, (_, group) => `g${group}`);
  const columns = {
    id: nodeIds(size),
    group: Array.from(partition.groupOf, (group) => names[group]),
    strength_out: layer.strength.out,
    strength_in: layer.strength.in,
    ...(withPlaces && places),
  };
  const table = { ids: names, directed: true, ...coarseFlows, values: { value: coarseFlows.weight } };
  const output = unwrap(await openOutput(folder));
  await output.writeTable("nodes", columns, "csv");
  await output.writeLinks("table", table, "csv");
  unwrap(await output.commit());
}
