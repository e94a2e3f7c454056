import { randomStream } from "@regrain/core";
import { expect, it } from "vitest";
import { sweep } from "../src/sampling/sweep.js";
import { tiler } from "../src/sampling/tiles.js";

const [NODES, SLOTS, LINKS] = [70_000, 50, 200_000];

// Later steps meet the totals whatever the sweeps leave, so a whole sample would not show a fault here.
it.each([true, false])("sweeps in tiles give the weights of plain sweeps (directed: %s)", (directed) => {
  const random = randomStream("tiles");
  const below = (count) => Math.floor(count * random());
  const [firstIn, firstSlot] = directed ? [NODES, 2 * NODES] : [0, NODES];
  const firsts = [0, firstIn, firstSlot, firstSlot + SLOTS];
  const links = {
    length: LINKS,
    ends: Int32Array.from({ length: 4 * LINKS }, (_, at) => firsts[at % 4] + below(at % 4 < 2 ? NODES : SLOTS)),
    weight: Float64Array.from({ length: LINKS }, random),
    targets: Float64Array.from({ length: firstSlot + 2 * SLOTS }, () => 1 + random()),
  };
  const plain = { ...links, weight: links.weight.slice() };
  sweep(plain, 2);

  // As in a layout, a port may be in several runs, or in none.
  const ports = () => ({ ports: Int32Array.from({ length: NODES }, () => below(NODES)) });
  const margins = { firstPort: { out: 0, in: firstIn }, firstSlot: { out: firstSlot }, targets: links.targets };
  tiler({ runs: { out: ports(), in: ports() } }, margins)(links, (copy) => sweep(copy, 2));

  const worst = links.weight.reduce(
    (most, weight, link) => Math.max(most, Math.abs(weight / plain.weight[link] - 1)),
    0,
  );
  expect(worst).toBeLessThan(1e-12);
});
