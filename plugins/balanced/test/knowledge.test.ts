import { degrees, randomStream } from "@regrain/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  CONVENTIONS,
  expectedLinksOf,
  fitted,
  linksOf,
  pairsOf,
  SHAPES,
  tableOf,
  totalsOf,
  world,
  worstGap,
} from "./support.js";

const RUNS = { seed: 12, numRuns: 40, endOnFailure: true };

const inputs = fc.record({
  seed: fc.nat(),
  shape: fc.constantFrom("ordinary", "one-node groups", "buyers and sellers that differ"),
  degree: fc.integer({ min: 3, max: 12 }),
  conventions: fc.constantFrom(...CONVENTIONS),
  share: fc.constantFrom(0.05, 0.3, 0.6, 1),
});

function forAll(claim) {
  fc.assert(
    fc.property(inputs, ({ conventions, share, shape, ...rest }) => {
      const random = randomStream("scraps", rest.seed);
      claim(world({ ...rest, shape: SHAPES[shape], ...conventions }), () => random() < share, random);
    }),
    RUNS,
  );
}

describe("true scraps of knowledge", () => {
  it("known flows, links and non-links are kept by the law and by every sample, beside the totals", () =>
    forAll((made, isKnown, random) => {
      const flowOf = new Map(linksOf(made.truth).map(([i, j, flow]) => [`${i} ${j}`, flow]));
      const told = pairsOf(made.truth)
        .filter(([i, j]) => isKnown() && (flowOf.has(`${i} ${j}`) || random() < 0.2))
        .map(([i, j]) => [
          i,
          j,
          flowOf.has(`${i} ${j}`) && random() < 0.3 ? Number.NaN : (flowOf.get(`${i} ${j}`) ?? 0),
        ]);
      const { ensemble, sample } = fitted(made, { knownPairs: tableOf(told) });
      const wanted = totalsOf(linksOf(made.truth), made);
      expect(worstGap(totalsOf(expectedLinksOf(ensemble), made), wanted)).toBeLessThan(1e-5);
      const links = sample(1);
      expect(worstGap(totalsOf(links, made), wanted)).toBeLessThan(1e-3);
      const drawn = new Map(links.map(([i, j, flow]) => [`${i} ${j}`, flow]));
      for (const [i, j, flow] of told) {
        expect(ensemble.probability(i, j)).toBe(flow === 0 ? 0 : 1);
        if (Number.isNaN(flow)) expect(drawn.get(`${i} ${j}`)).toBeGreaterThan(0);
        else expect([drawn.get(`${i} ${j}`) ?? 0, ensemble.expectedWeight(i, j)]).toEqual([flow, flow]);
      }
    }));

  it("what nodes buy from and sell to each group is kept too, whether all of a node's groups are listed or some", () =>
    forAll((made, isKnown, random) => {
      const wanted = totalsOf(linksOf(made.truth), made, true);
      const isWhole = random() < 0.5;
      const listed = made.truth.ids.map(isKnown);
      const told = [...wanted].filter(
        ([name]) => name.startsWith("item") && (isWhole ? listed[name.split(" ")[2]] : isKnown()),
      );
      const items = (side) => told.map(([name, flow]) => [...name.split(" "), flow]).filter((item) => item[1] === side);
      const sales = tableOf(items("out").map(([, , node, group, flow]) => [node, group, flow]));
      const purchases = made.truth.directed
        ? tableOf(items("in").map(([, , node, group, flow]) => [group, node, flow]))
        : undefined;
      const { ensemble, sample } = fitted(made, { sales, purchases });
      const names = new Set(told.map(([name]) => name));
      const counts = (name) => !name.startsWith("item") || names.has(name);
      expect(worstGap(totalsOf(expectedLinksOf(ensemble), made, true), wanted, counts)).toBeLessThan(1e-5);
      expect(worstGap(totalsOf(sample(1), made, true), wanted, counts)).toBeLessThan(1e-3);
    }));

  it("withheld cells take what the nodes' totals leave, in the law and in every sample", () =>
    forAll((made, isKnown) => {
      const withheld = linksOf(made.known.coarseFlows).filter(isKnown);
      const { ensemble, sample } = fitted(made, { unknownCells: tableOf(withheld) });
      const names = new Set(
        withheld.map(([from, to]) => `cell ${made.truth.directed ? [from, to] : [from, to].sort()}`),
      );
      const wanted = totalsOf(linksOf(made.truth), made);
      expect(worstGap(totalsOf(expectedLinksOf(ensemble), made), wanted, (name) => !names.has(name))).toBeLessThan(
        1e-5,
      );
      expect(worstGap(totalsOf(sample(1), made), wanted, (name) => !names.has(name))).toBeLessThan(1e-3);
    }));
});

describe.each(CONVENTIONS)("known degrees, %o", (conventions) => {
  const made = world({ nodes: 150, degree: 30, ...conventions });
  const told = (count) => {
    const { out, in: into } = degrees(made.truth);
    const some = (values) => values.map((degree, node) => (node < count ? degree : Number.NaN));
    return { degrees: { out: some(out), in: some(into) } };
  };

  it("become those nodes' expected degrees", () => {
    const expected = fitted(made, told(20)).ensemble.expectedDegrees();
    for (let node = 0; node < 20; node++) expect(expected.in[node]).toBeCloseTo(told(20).degrees.in[node], 1);
  });

  it("narrow the range, to nothing if all are known", () => {
    const [none, some, all] = [{}, told(20), told(150)].map((more) => fitted(made, more).fit.linkRange);
    expect(some[1] / some[0]).toBeLessThan(none[1] / none[0]);
    const links = made.truth.weight.length;
    // An undirected loop adds 1 to the summed degrees and any other link 2, so there they do not fix the count.
    if (conventions.selfLoops && !conventions.directed)
      expect(all.map((end) => Math.sign(end - links))).toEqual([-1, 1]);
    else expect(all).toEqual([links, links]);
  });
});
