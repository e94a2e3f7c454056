import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import { readModel, writeModel } from "../src/index.js";
import { failure, file, fixture, folder } from "./helpers.js";

const strength = new Float64Array([3, 4.5, 0.5]);
const MODEL = {
  spec: "wmsm-flows",
  plugin: { name: "@regrain/wmsm-conditional", version: "0.1.0" },
  split: "2020",
  fit: {
    parameters: { delta: 0.1, rho: 0.8 },
    settings: { marks: "exponential" },
    interval: { lower: { delta: 0.01 }, upper: { delta: Infinity } },
  },
  given: {
    layer: { size: 3, directed: false, selfLoops: false, strength: { out: strength, in: strength }, totalStrength: 8 },
    partition: { groups: 2, groupOf: new Int32Array([0, 1, 1]) },
    coarseLinks: 2,
    coarseFlows: { source: new Int32Array([0, 1]), target: new Int32Array([1, 1]), weight: new Float64Array([3, 1]) },
  },
  ids: ["01", "1", 'é"\n'],
  groupNames: ["A", "B"],
};
const TEXT = readFileSync(fixture("model-v1.json"), "utf8");
const changed = (change) => JSON.stringify({ ...JSON.parse(TEXT), ...change }, null, 2);

const flows = (source, target, weight) => ({
  source: Int32Array.from(source),
  target: Int32Array.from(target),
  weight: Float64Array.from(weight),
});
const degree = Float64Array.of(Number.NaN, 2, Number.NaN);
const MODEL_2 = {
  ...MODEL,
  names: ["One", "", "One"],
  fit: {
    ...MODEL.fit,
    arrays: { "per node": Float64Array.of(1, -2, 1e-300), empty: new Float64Array() },
    linkRange: [1, 2.5],
    notes: ["A note."],
  },
  given: {
    ...MODEL.given,
    places: { lat: Float64Array.of(1, 2, -3), lon: Float64Array.of(4, 5, 6) },
    columns: { numbers: { equity: Float64Array.of(-1, Number.NaN, 3) }, texts: { sector: ["x", "", "x"] } },
    unknownCells: { source: Int32Array.of(1), target: Int32Array.of(1) },
    knownPairs: flows([0, 1], [1, 2], [Number.NaN, 0]),
    degrees: { out: degree, in: degree },
    purchases: flows([1], [2], [0.5]),
    sales: flows([2], [1], [0.25]),
  },
};

describe("a saved model", () => {
  it("of format version 2 keeps arrays and all further knowledge", async () => {
    expect(unwrap(await readModel(fixture("model-v2.json")))).toEqual(MODEL_2);
    const path = join(folder(), "model.json");
    const withTable = { ...MODEL_2, given: { ...MODEL_2.given, places: { km: Float64Array.of(1, 2, 3) } } };
    unwrap(writeModel(path, withTable));
    expect(unwrap(await readModel(path))).toEqual(withTable);
  });

  it.each([{ knownTarget: [1, 3] }, { array0: [1, null, 2] }, { lon: [1] }, { saleFlow: [-1] }])(
    "of version 2 is refused with %o",
    async (change) => {
      const damaged = { ...JSON.parse(readFileSync(fixture("model-v2.json"), "utf8")), ...change };
      expect((await readModel(file(JSON.stringify(damaged)))).left).toEqual(
        failure("bad-model", new RegExp(Object.keys(change)[0])),
      );
    },
  );

  it("of format version 1 stays readable, and is what is written today", async () => {
    const model = unwrap(await readModel(fixture("model-v1.json")));
    expect(model).toEqual(MODEL);
    expect(model.given.layer.strength.in).toBe(model.given.layer.strength.out);
    const dir = folder();
    unwrap(writeModel(join(dir, "model.json"), MODEL));
    expect([readdirSync(dir), readFileSync(join(dir, "model.json"), "utf8")]).toEqual([["model.json"], TEXT]);
  });

  it("reads the same however another tool lays it out", async () => {
    const json = JSON.parse(TEXT);
    const layouts = [0, 1, 2, 4, "\t"].map((indent) => JSON.stringify(json, null, indent));
    for (const text of [...layouts, `\ufeff${TEXT.replaceAll("\n", "\r\n")}`, changed({ later: [{ a: [1] }, 2] })]) {
      expect(unwrap(await readModel(file(text)))).toEqual(MODEL);
    }
  });

  it("keeps every digit of a directed layer that spans many lines", async () => {
    const out = Float64Array.from({ length: 2500 }, (_, node) => Math.exp((node % 60) - 30) / 3);
    const totalStrength = out.reduce((sum, value) => sum + value);
    const layer = {
      size: 2500,
      directed: true,
      selfLoops: true,
      strength: { out, in: out.toReversed() },
      totalStrength,
    };
    const model = {
      ...MODEL,
      split: null,
      groupNames: undefined,
      ids: Array.from(out, (_, node) => `${node}`),
      given: { layer, links: 9 },
    };
    const path = join(folder(), "model.json");
    unwrap(writeModel(path, model));
    expect(unwrap(await readModel(path))).toEqual(model);
    expect(JSON.parse(readFileSync(path, "utf8")).strengthOut).toEqual([...out]);
  });

  it("from a newer version is refused as such", async () => {
    const newer = await readModel(file(changed({ formatVersion: 3, ids: {} })));
    expect(newer.left).toEqual(failure("newer-model", /version 3.*Upgrade/));
  });

  it.each([
    ["other JSON", "[1]", /not a saved Regrain model/],
    ["a file cut short", TEXT.slice(0, -40), /not valid JSON/],
    ["a lost comma", changed({}).replace("3,\n    4.5", "3\n    4.5"), /not valid JSON/],
    ["no version", changed({ formatVersion: undefined }), /formatVersion/],
    ["a parameter in words", changed({ fit: { parameters: { delta: "big" } } }), /fit.parameters.delta/],
    ["a missing list", changed({ directed: true }), /strengthOut must be a list/],
    ["a short list", changed({ ids: ["a"] }), /ids has 1 items/],
    ["a repeated id", changed({ ids: ["b", "a", "b"] }), /ids repeats "b"/],
    ["a negative strength", changed({ strength: [9, -1.5, 0.5] }), /strength\[1\]/],
    ["an altered strength", changed({ strength: [3, 4.6, 0.5] }), /totalStrength/],
    ["a group out of range", changed({ groupOf: [0, 1, 2] }), /groupOf\[2\]/],
    ["an empty group", changed({ groupOf: [0, 0, 0] }), /group 1 has no node/],
    ["a flow out of range", changed({ coarseTarget: [1, 1.5] }), /coarseTarget\[1\]/],
    ["a repeated flow", changed({ coarseTarget: [1, 0] }), /two coarse flows/],
    ["too many links", changed({ links: 4 }), /links is out of range/],
  ])("is refused for %s", async (_, text, message) => {
    expect((await readModel(file(text))).left).toEqual(failure("bad-model", message));
  });

  it("cannot be written into a folder that is not there", () => {
    expect(writeModel(join(folder(), "none/model.json"), MODEL).left).toEqual(failure("cannot-write", /no such file/));
  });
});
