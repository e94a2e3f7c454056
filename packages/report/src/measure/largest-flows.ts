import { attempt, type Range, type Reconstruction, sampleStream, unwrap } from "@regrain/core";
import { quantile, range } from "d3";
import { largest } from "./thin.js";

export const BAND_SAMPLES = 40;
/** Beyond these, the samples for the bands would take longer than the rest of the report. */
const [MOST_NODES, MOST_LINKS] = [1000, 25_000];

export interface ExpectedFlow {
  readonly source: number;
  readonly target: number;
  readonly probability: number;
  readonly flow: number;
  /** The middle 90% of the flow in the seed's first samples, if those are cheap and can be drawn. */
  readonly band?: Range;
}

/** The largest expected flows between two different ones of `nodes`, in falling order. */
export function largestFlows(
  run: Reconstruction,
  nodes: readonly number[],
  most: number,
  seed: number,
): ExpectedFlow[] {
  const { ensemble } = run;
  const size = nodes.length;
  const flows = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = ensemble.layer.directed ? 0 : from; to < size; to++) {
      if (from !== to) flows[from * size + to] = ensemble.expectedWeight(nodes[from], nodes[to]);
    }
  }
  const pairs = largest(flows, most)
    .filter((cell) => flows[cell] > 0)
    .sort((a, b) => flows[b] - flows[a])
    .map((cell): ExpectedFlow => {
      const [source, target] = [nodes[Math.floor(cell / size)], nodes[cell % size]];
      return { source, target, probability: ensemble.probability(source, target), flow: flows[cell] };
    });
  if (ensemble.layer.size > MOST_NODES || run.result.expectedLinks > MOST_LINKS) return pairs;
  const bands = attempt(() => bandsOf(run, pairs, seed));
  return "right" in bands ? pairs.map((pair, rank) => ({ ...pair, band: bands.right[rank] })) : pairs;
}

function bandsOf({ ensemble, result, sampler }: Reconstruction, pairs: readonly ExpectedFlow[], seed: number): Range[] {
  const { size, directed } = ensemble.layer;
  const keyOf = (from: number, to: number): number => (directed || from <= to ? from * size + to : to * size + from);
  const drawn = new Map(pairs.map(({ source, target }) => [keyOf(source, target), new Float64Array(BAND_SAMPLES)]));
  const draw = unwrap(sampler());
  for (const sample of range(BAND_SAMPLES)) {
    draw(sampleStream(seed, result.split, sample + 1), (source, target, weight) => {
      const flows = drawn.get(keyOf(source, target));
      if (flows) flows[sample] += weight;
    });
  }
  return [...drawn.values()].map((flows) => [quantile(flows, 0.05) ?? 0, quantile(flows, 0.95) ?? 0]);
}
