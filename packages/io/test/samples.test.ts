import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRegistry, definePlugin, ok, pairEnsemble, sampleStream, unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import { checkSampleSize, LIMITS, openOutput, sampleBatch, sampleTask } from "../src/index.js";
import { edgesAt, folder } from "./helpers.js";

// Every sample is the path a – b – c, with its stream's first number as the first weight.
const registry = unwrap(
  createRegistry([
    definePlugin({
      name: "path",
      version: "1.0.0",
      coreApi: 1,
      description: "A path",
      models: [
        {
          name: "path",
          description: "A path",
          needs: [],
          sampler: "path",
          fit: () => ok({ parameters: {} }),
          ensemble: (_, { layer }) => pairEnsemble(layer, { probability: () => 0.5, weight: () => 1 }),
        },
      ],
      samplers: [
        {
          name: "path",
          description: "A path",
          prepare: () =>
            ok((random, emit) => {
              emit(0, 1, random());
              emit(1, 2, 2);
            }),
        },
      ],
    }),
  ]),
);
const strength = new Float64Array([1, 2, 1]);
const model = {
  spec: "path",
  plugin: { name: "path", version: "1.0.0" },
  fit: { parameters: {} },
  given: {
    layer: { size: 3, directed: false, selfLoops: false, strength: { out: strength, in: strength }, totalStrength: 4 },
  },
  ids: ["=a", "b,é", "c"],
  split: "2020",
};

async function prepared(format, dir = folder(), ids = model.ids) {
  const output = unwrap(await openOutput(dir));
  const batch = sampleBatch({
    model: { ...model, ids },
    seed: 3,
    count: 2,
    format,
    expectedLinks: 2,
    output,
    folder: "samples",
  });
  const input = sampleTask.codecs.input.decode(structuredClone(batch.input)).right;
  return { output, batch, runner: sampleTask.prepare(input, registry) };
}

describe("sample n", () => {
  it.each(["csv", "parquet"])("is drawn from stream n into its numbered %s file", async (format) => {
    const dir = folder();
    const { output, batch, runner } = await prepared(format, dir);
    const summaries = batch.jobs.map((job, at) =>
      runner.run(job, (bytes) => writeFileSync(batch.files[at], bytes, { flag: "a" })),
    );
    unwrap(await output.commit());
    const weight = sampleStream(3, "2020", 2)();
    expect(readdirSync(join(dir, "samples"))).toEqual([`0001.${format}`, `0002.${format}`]);
    expect(summaries[1]).toEqual({ links: 2, totalWeight: weight + 2 });
    expect((await edgesAt(join(dir, `samples/0002.${format}`))).rows).toEqual([
      ["=a", "b,é", weight],
      ["b,é", "c", 2],
    ]);
  });

  // A long id fills the buffer while the sampler is still drawing.
  it.each([1, 300_000])("reports a full disk in words, with an id of %i letters", async (length) => {
    const { runner } = await prepared("csv", folder(), ["a".repeat(length), "b", "c"]);
    const full = () => {
      throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC", syscall: "write" });
    };
    expect(() => runner.run(2, full)).toThrow("Cannot write sample 2: the disk is full");
  });
});

it("a sample past the limit is refused before any is drawn", () => {
  expect(checkSampleSize(LIMITS.linksPerSample)).toEqual(ok(undefined));
  expect(() => sampleBatch({ model, count: 1, expectedLinks: LIMITS.linksPerSample + 1 })).toThrow(
    /2,000,000,001 links/,
  );
});
