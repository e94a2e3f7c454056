import { expect, test } from "vitest";
import { CONVENTIONS, randomNodes, run, worstMargin } from "./support.js";

const IDS = ["a", "b", "c", "d"];
const KM = [0, 1, 3, 7];
const onLine = (km) => IDS.flatMap((a, i) => IDS.slice(0, i).map((b, j) => [a, b, Math.abs(km[i] - km[j])]));
const nodes = IDS.map((id, at) => ({ id, strengthOut: 2 + at, strengthIn: 5 - at }));

// Rescaling rows and columns leaves this ratio as the deterrence function has it.
const crossRatio = ({ pair }, [i, j, k, l]) => {
  const flow = (source, target) => pair(source, target).expectedWeight;
  return (flow(i, k) * flow(j, l)) / (flow(i, l) * flow(j, k));
};

test.each([
  ["gravity", ((3 * 6) / (7 * 2)) ** -2],
  ["gravity:1", ((3 * 6) / (7 * 2)) ** -1],
])("%s has the cross ratios of its power of distance", (model, ratio) => {
  expect(crossRatio(run({ model, nodes, directed: true, distances: onLine(KM) }), "abcd")).toBeCloseTo(ratio, 10);
});

test("with a rate, it has those of the exponential", () => {
  const fitted = run({ model: "gravity:rate=0.5", nodes, directed: true, distances: onLine(KM) });
  expect(crossRatio(fitted, "acbd")).toBeCloseTo(Math.exp(-0.5 * (1 + 4 - 7 - 2)), 8);
});

test("a loop, or a pair at one place, is half as long as the way to the nearest other place", () => {
  const fitted = run({ model: "gravity:1", nodes, directed: true, selfLoops: true, distances: onLine([0, 0, 4, 10]) });
  expect(crossRatio(fitted, "adbd")).toBeCloseTo((10 * 10) / (2 * 3), 8);
});

test.each(CONVENTIONS)("its matrix has the totals, and its largest flows are listed first: %o", (conventions) => {
  const places = randomNodes(40, conventions);
  const { sample, topLinks } = run({ model: "gravity", nodes: places, ...conventions });
  expect(worstMargin(sample(), places, conventions.directed)).toBeLessThan(1e-8);
  const largest = sample()
    .map(({ value }) => value)
    .sort((a, b) => b - a);
  expect(topLinks(5).map(({ expectedWeight }) => expectedWeight)).toEqual(largest.slice(0, 5));
});

test("it says what it lacks, and what it cannot do", () => {
  const options = { nodes, directed: true, distances: onLine(KM) };
  expect(() => run({ model: "gravity", nodes, directed: true })).toThrow(/needs where the nodes lie/);
  expect(() => run({ model: "gravity:2,rate=1", ...options })).toThrow(/not both/);
  expect(() => run({ model: "gravity:rate=5000", ...options })).toThrow(
    /does not meet the totals.*smaller decay or rate/,
  );
  const many = Array.from({ length: 5001 }, (_, id) => ({ id, strength: 1, lat: 0, lon: id / 100 }));
  for (const model of ["gravity", "radiation"]) expect(() => run({ model, nodes: many })).toThrow(/5,000 nodes/);
});
