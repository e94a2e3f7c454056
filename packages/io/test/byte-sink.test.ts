import { randomStream } from "@regrain/numerics";
import { describe, expect, test } from "vitest";
import { ByteSink } from "../src/write/byte-sink.js";
import { MOST_NUMBERS, MOST_TEXT, plainSplice, simdSplice } from "../src/write/splice.js";

const random = randomStream(1);
const fromBits = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];
const bitsOf = (value) => new BigUint64Array(Float64Array.of(value).buffer)[0];
const withNeighbours = (value) => [-1n, 0n, 1n].map((step) => fromBits(bitsOf(value) + step));
const times = (length, make) => Array.from({ length }, (_, at) => make(at));

const NUMBERS = {
  "special values": [0, -0, Number.NaN, Infinity, -Infinity, Number.MAX_VALUE, -1.2345678901234567e-6, 2 ** 53 + 2],
  "powers of two": times(2098, (at) => withNeighbours(2 ** (at - 1074))).flat(),
  "powers of ten": times(632, (at) => withNeighbours(Number(`1e${at - 323}`))).flat(),
  "any bits": [...new Float64Array(Uint32Array.from(times(400_000, () => random() * 2 ** 32)).buffer)],
  flows: times(200_000, () => 10 ** (30 * random() - 10)),
  "rounded flows": times(200_000, (at) => Number((10 ** (30 * random() - 10)).toPrecision(1 + (at % 16)))),
};

describe.each([
  ["plain loops", plainSplice],
  ["WebAssembly", simdSplice()],
])("in %s", (_, splice) => {
  test.each(Object.entries(NUMBERS))("%s are spelt as String spells them", (_, all) => {
    for (let start = 0; start < all.length; start += MOST_NUMBERS) {
      const numbers = all.slice(start, start + MOST_NUMBERS);
      const spliced = splice(
        Buffer.from(",".repeat(numbers.length - 1)),
        new Int32Array(numbers.keys()),
        new Float64Array(numbers),
      );
      expect(Buffer.from(spliced).toString()).toBe(numbers.join());
    }
  });

  test("the longest numbers fit in the longest text", () => {
    const [text, longest] = ["x".repeat(MOST_TEXT), -1.2345678901234567e-6];
    const spliced = splice(
      Buffer.from(text),
      new Int32Array(MOST_NUMBERS),
      new Float64Array(MOST_NUMBERS).fill(longest),
    );
    expect(Buffer.from(spliced).toString()).toBe(String(longest).repeat(MOST_NUMBERS) + text);
  });
});

test("pieces of every kind and size arrive in their order", () => {
  const chunks = [];
  const sink = new ByteSink((bytes) => chunks.push(Buffer.from(bytes)));
  const pieces = times(60_000, (at) =>
    at % 9973 === 0 ? "é".repeat(at) : [random(), at, "a", "aé", "long ".repeat(12)][at % 5],
  );
  for (const [at, piece] of pieces.entries()) {
    if (typeof piece === "number") sink.number(piece);
    else if (at % 2) sink.bytes(Buffer.from(piece));
    else sink.text(piece);
  }
  sink.flush();
  expect(Buffer.concat(chunks).toString()).toBe(pieces.join(""));
});
