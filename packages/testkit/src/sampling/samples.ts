import { type Draw, randomStream } from "@regrain/core";
import { expectThat } from "../expect.js";
import { isPair, type PairTable } from "../pair-table.js";

const SAMPLES = 10;

/** Each link comes once, on a pair that can link, with a positive weight. */
export function checkValidSamples(draw: Draw, table: PairTable, seed: number): void {
  for (let sample = 0; sample < SAMPLES; sample++) {
    const drawn = new Set<number>();
    draw(randomStream(seed, "valid", sample), (source, target, weight) => {
      const cell = source * table.size + target;
      const link = `the link (${source}, ${target})`;
      expectThat(isPair(table, source, target), `it drew ${link}; mind loops, and source ≤ target if undirected.`);
      expectThat(table.probability[cell] > 0, `it drew ${link}, whose p is 0.`);
      expectThat(weight > 0 && weight < Infinity, `it gave ${link} the weight ${weight}.`);
      expectThat(!drawn.has(cell), `it drew ${link} twice in one sample.`);
      drawn.add(cell);
    });
  }
}

/** A sample depends on its random stream, and on nothing else: not on the samples before it. */
export function checkSeedRepeats(prepare: () => Draw, table: PairTable, seed: number): void {
  const sample = (draw: Draw, number: number): string => {
    const links: number[] = [];
    draw(randomStream(seed, "repeat", number), (...link) => void links.push(...link));
    return links.join();
  };
  const draw = prepare();
  const [first, second] = [sample(draw, 1), sample(draw, 2)];
  expectThat(
    sample(draw, 1) === first && sample(prepare(), 2) === second,
    "one seed gave two different samples. Use only the `random` that is passed in, and keep no state.",
  );
  // A law without an uncertain pair, such as that of RAS, may hold just one network.
  const isCertain = table.probability.every((p) => p === 0 || p === 1);
  expectThat(isCertain || first !== second, "two seeds gave the same sample.");
}
