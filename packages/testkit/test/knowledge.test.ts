import { andThen, ok } from "@regrain/core";
import { expect, test } from "vitest";
import { outcomeOf, poisson } from "./support.js";

const SCRAPS = ["unknownCells", "knownPairs", "degrees", "purchases", "sales"];
const conventions = [{ directed: true }];

/** All that a model was handed, fit by fit. */
function handed(asks, options = {}) {
  const all = [];
  const fit = (given, ...rest) => all.push(given) && poisson.fit(given, ...rest);
  expect(outcomeOf("pairs", { models: [{ ...poisson, ...asks, fit }] }, { conventions, ...options }).status).toBe(
    "passed",
  );
  return all;
}

test("a model that needs places gets a distance table once, and then coordinates", () => {
  const [small, large] = handed({ needs: ["places"] }).map(({ places }) => places);
  expect(small.km).toHaveLength((24 * 23) / 2);
  expect([large.lat.length, large.lon.length]).toEqual([140, 140]);
});

test("a model gets the columns that it names, with gaps only in optional ones", () => {
  const columns = () => ({
    staff: { description: "" },
    age: { description: "", optional: true },
    form: { description: "", type: "text" },
  });
  const [{ numbers, texts }] = handed({ columns }).map((given) => given.columns);
  expect(numbers.staff.filter((value) => value > 0)).toHaveLength(24);
  expect(numbers.age.filter(Number.isNaN)).toHaveLength(4);
  expect(new Set(texts.form)).toEqual(new Set("abc"));
  const [own] = handed({ columns }, { columns: ({ ids }) => ({ staff: ids.map(() => 7) }) });
  expect(new Set(own.columns.numbers.staff)).toEqual(new Set([7]));
});

test("a model is tried without the scraps that it uses, with each, and with all", () => {
  const all = handed({ uses: () => SCRAPS });
  expect(all.map((given) => SCRAPS.filter((scrap) => given[scrap]))).toEqual([
    [],
    [],
    ...SCRAPS.map((one) => [one]),
    SCRAPS,
  ]);
  const { knownPairs, sales, layer } = all.at(-1);
  expect(new Set(knownPairs.weight.map(Math.sign))).toEqual(new Set([0, 1, Number.NaN]));
  const sold = sales.weight.filter((_, row) => sales.source[row] === 1).reduce((a, b) => a + b);
  expect(sold).toBe(layer.strength.out[1]);
});

test("a scrap that a model needs is always there", () => {
  expect(handed({ needs: ["degrees"] }).map(({ degrees }) => degrees.out.length)).toEqual([24, 140]);
});

test("a fault that shows only with a scrap is found", () => {
  const fit = (given, ...rest) =>
    given.degrees?.out.some(Number.isNaN) ? ok({ parameters: { delta: Number.NaN } }) : poisson.fit(given, ...rest);
  expect(outcomeOf("pairs", { models: [{ ...poisson, uses: () => ["degrees"], fit }] })).toMatchObject({
    status: "failed",
    message: expect.stringMatching(/given degrees.*delta is NaN/),
  });
});

const inArray = (pack, unpack) => ({
  ...poisson,
  needs: ["places"],
  uses: () => SCRAPS,
  fit: (...args) =>
    andThen(poisson.fit(...args), ({ parameters }) =>
      ok({ parameters: {}, arrays: { delta: pack(parameters.delta) } }),
    ),
  ensemble: ({ arrays }, ...rest) => poisson.ensemble({ parameters: { delta: unpack(arrays.delta) } }, ...rest),
});

test("saved-fit keeps an array's numbers, and nothing else that hangs on it", () => {
  const sound = inArray(
    (delta) => Float64Array.of(delta),
    (array) => array[0],
  );
  expect(outcomeOf("saved-fit", { models: [sound] }).status).toBe("passed");
  const smuggling = inArray(
    (delta) => Object.assign(Float64Array.of(1e-9), { delta }),
    (array) => array.delta ?? array[0],
  );
  expect(outcomeOf("saved-fit", { models: [smuggling] }).message).toMatch(/through JSON/);
});

test("saved-fit fails a model that remembers its places by identity", () => {
  const fits = new WeakMap();
  const model = {
    ...poisson,
    needs: ["places"],
    fit: (given, ...rest) =>
      andThen(poisson.fit(given, ...rest), (fit) => fits.set(given.places, fit) && ok({ parameters: { delta: 1e-9 } })),
    ensemble: (fit, given, options) => poisson.ensemble(fits.get(given.places) ?? fit, given, options),
  };
  expect(outcomeOf("saved-fit", { models: [model] }).message).toMatch(/through JSON/);
});

test("a metric gets ids, groups and samples", () => {
  const seen = [];
  const evaluate = ({ ids, partition, sampler, random }) => {
    let links = 0;
    sampler()(random, () => links++);
    seen.push([ids.length, partition.groupOf.length, partition.names.length, links > 0]);
    return { scores: { links } };
  };
  outcomeOf("outputs", {
    metrics: [{ name: "subject", description: "", scores: { links: { description: "" } }, evaluate }],
  });
  expect(seen[0]).toEqual([24, 24, 8, true]);
});
