import { expect, test } from "vitest";
import { sceneOf } from "../../src/figures/scene.js";
import { partnerIndex } from "../../src/measure/partners.js";
import { searchBox } from "../../src/page/search-box.js";

test("the search takes the strongest nodes that fit in 2 MB, however long their names are when escaped", () => {
  const size = 50_000;
  const ids = Array.from({ length: size }, (_, node) => `n${node}`);
  const strength = new Float64Array(size).map((_, node) => node + 1);
  const layer = { size, directed: true, selfLoops: false, strength: { out: strength, in: strength }, totalStrength: 1 };
  const partners = (node, _side, count) => {
    const others = new Int32Array(count).map((_, rank) => (node * count + rank) % size);
    const values = new Float64Array(count).fill(0.5);
    return { source: others, target: others, probability: values, weight: values };
  };
  const scene = sceneOf(layer, { ids, columns: { name: ids.map(() => "<€".repeat(100)) } });
  const index = partnerIndex(scene, { layer, partners });
  expect(index.entries.slice(0, 2).map(([label]) => index.labels[label][0])).toEqual(["n49999", "n49998"]);
  expect(Buffer.byteLength(searchBox(index).html.source) / 1e6).toBeCloseTo(2, 1);
});
