import path from "node:path";
import { buildNetwork, type Draw, type EdgeTable, type Layer, type Links, randomStream, unwrap } from "@regrain/core";
import { readEdges } from "@regrain/io";
import { exactSum, randomNormal } from "@regrain/numerics";

export const LOG_NORMAL = "log-normal";
export const PARETO = "Pareto";
export const TRADE = "trade";

/** A mean degree of 20, counting both directions in a directed network. */
export const LINKS_PER_NODE = 10;

export function syntheticLayer(input: string, size: number, directed = false): Layer {
  const random = randomStream(input, size);
  const draw = (): number => (input === PARETO ? random() ** (-1 / 1.5) : Math.exp(1.5 * randomNormal(random)));
  const out = new Float64Array(size).map(draw);
  const strength = { out, in: directed ? out.toReversed() : out };
  return { size, directed, selfLoops: false, strength, totalStrength: exactSum(out) };
}

export function sharedFile(name: string): string {
  return path.join(process.env.REGRAIN_SHARED ?? "", "data", name);
}

export async function tradeEdges(): Promise<EdgeTable> {
  return unwrap(await readEdges(sharedFile("trade/gleditsch_2000.csv"))).splits[0].table;
}

export async function loadLayer(input: string, size: number): Promise<{ layer: Layer; links: number }> {
  if (input !== TRADE) return { layer: syntheticLayer(input, size), links: LINKS_PER_NODE * size };
  const layer = buildNetwork(await tradeEdges());
  return { layer, links: layer.weight.length };
}

export function drawLinks(draw: Draw, expected: number): Links {
  const room = Math.ceil(expected + 10 * Math.sqrt(expected));
  const [source, target, weight] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
  let count = 0;
  draw(randomStream("truth"), (from, to, amount) => {
    source[count] = from;
    target[count] = to;
    weight[count++] = amount;
  });
  return { source: source.subarray(0, count), target: target.subarray(0, count), weight: weight.subarray(0, count) };
}

export function nodeIds(size: number): string[] {
  return Array.from({ length: size }, (_, node) => `n${String(node).padStart(8, "0")}`);
}
