import fc from "fast-check";
import { expect, test } from "vitest";
import { pack, unpack } from "../src/wire/pack.js";

test("any plain data comes back as it was", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: "small" },
      fc.oneof(fc.double(), fc.string({ unit: "binary" }), fc.constantFrom(null, undefined, true, "list", "\ud800")),
      fc.oneof(fc.float64Array(), fc.int32Array(), fc.uint8Array()),
      fc.array(tie("value")),
      fc.dictionary(fc.string(), tie("value"), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, (data) => void expect(unpack(pack(data))).toEqual(data)),
    { seed: 1, numRuns: 300 },
  );
});

test("an array that is named twice travels once and stays one array", () => {
  const strength = new Float64Array(1001).fill(0.1).subarray(1);
  const bytes = pack({ out: strength, in: strength });
  const copy = unpack(bytes);
  expect(bytes.length).toBeLessThan(8200);
  expect(copy.out).toEqual(strength);
  expect(copy.in).toBe(copy.out);
});

test("a key named __proto__ stays a key", () => {
  const copy = unpack(pack(JSON.parse('{"__proto__":{"a":1}}')));
  expect(Object.keys(copy)).toEqual(["__proto__"]);
  expect(copy.a).toBeUndefined();
});

test("what is not plain data is refused, not emptied", () => {
  for (const value of [new Map([[1, 2]]), () => 1, 1n, new Date(0)])
    expect(() => pack({ value })).toThrow(/plain data/);
});

test("bytes cut short anywhere are reported as damaged", () => {
  const bytes = pack({ values: Float64Array.of(1, 2) });
  for (let end = 0; end < bytes.length; end++) expect(() => unpack(bytes.subarray(0, end))).toThrow(/damaged/);
});
