import { aggregateNetwork, buildNetwork, distanceBetween, partitionByLabel, randomStream } from "@regrain/core";
import { describe, expect, it } from "vitest";
import { fitted, pairsOf, world } from "./support.js";

describe("the expected flows", () => {
  it("with loops and no distance are each cell's flow, shared out by the product of the strengths", () => {
    const made = world({ selfLoops: true });
    const { truth, partition, known } = made;
    const { ensemble } = fitted(made);
    const { source, target, weight, strength } = known.coarseFlows;
    for (const [i, j] of pairsOf(truth)) {
      const [from, to] = [partition.groupOf[i], partition.groupOf[j]];
      const flow = weight.find((_, cell) => source[cell] === from && target[cell] === to) ?? 0;
      const share = (truth.strength.out[i] / strength.out[from]) * (truth.strength.in[j] / strength.in[to]);
      expect(ensemble.expectedWeight(i, j)).toBeCloseTo(flow * share, 7);
    }
  });
});

/** A complete network of the model's own form, in nine regions or in sectors that are spread over the map. */
function gravityWorld(decay, groupOf) {
  const random = randomStream("gravity");
  const [lat, lon, out, into] = [0, 1, 2, 3].map(() => Float64Array.from({ length: 90 }, () => 3 * random()));
  const km = distanceBetween({ lat, lon });
  const nodes = [...lat.keys()];
  const nearest = nodes
    .map((i) => Math.min(...nodes.filter((j) => j !== i).map((j) => km(i, j))))
    .sort((a, b) => a - b);
  const offset = (nearest[44] + nearest[45]) / 2;
  const pairs = pairsOf({ size: 90, directed: true, selfLoops: false });
  const edges = {
    ids: nodes.map((node) => String(100 + node)),
    source: Int32Array.from(pairs, ([i]) => i),
    target: Int32Array.from(pairs, ([, j]) => j),
    weight: Float64Array.from(
      pairs,
      ([i, j]) => out[i] * into[j] * (km(i, j) + offset) ** -decay * groupOf.affinity(i, j),
    ),
  };
  const truth = buildNetwork(edges, { directed: true });
  const partition = partitionByLabel(nodes.map((node) => String(groupOf.label(node, lat[node], lon[node]))));
  return { truth, offset, known: { partition, coarseFlows: aggregateNetwork(truth, partition), places: { lat, lon } } };
}

const REGIONS = { label: (_, lat, lon) => [Math.floor(lat), Math.floor(lon)], affinity: () => 1 };
const SECTORS = { label: (node) => node % 6, affinity: (i, j) => 1 + (((i % 6) * 7 + (j % 6) ** 2 * (i % 6)) % 5) };

describe("distance", () => {
  it.each([
    ["full", SECTORS],
    ["sparse", { ...SECTORS, affinity: (i, j) => ((i + 2 * j) % 3 ? 0 : SECTORS.affinity(i, j)) }],
  ])("with the true decay recovers a gravity network pair by pair, from a %s table", (_, sectors) => {
    const made = gravityWorld(2, sectors);
    const { ensemble, fit } = fitted(made, {}, "balanced:decay=2");
    const { source, target, weight } = made.truth;
    expect(fit.parameters.offsetKm).toBeCloseTo(made.offset, 9);
    for (const [link, flow] of weight.entries())
      expect(ensemble.expectedWeight(source[link], target[link]) / flow).toBeCloseTo(1, 7);
  });

  it.each([1, 2.5])("has its decay of %d learnt from the flows between regions, to within a tenth", (decay) => {
    const { fit } = fitted(gravityWorld(decay, REGIONS));
    expect(Math.abs(fit.parameters.decay / decay - 1)).toBeLessThan(0.1);
    expect(fit.notes[0]).toMatch(/twice as far means \d+% less/);
  });

  it("is left out where the table shows none, or the user says so", () => {
    const flat = fitted(gravityWorld(0, SECTORS));
    expect([flat.fit.parameters.decay, flat.fit.notes]).toEqual([undefined, [expect.stringMatching(/not used/)]]);
    expect(fitted(gravityWorld(2, REGIONS), {}, "balanced:distance=none").model.given.places).toBeUndefined();
  });
});
