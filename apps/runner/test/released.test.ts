import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { sandbox } from "./sandbox.js";

const folder = process.env.REGRAIN_SHARED && join(process.env.REGRAIN_SHARED, "released");
const read = (name) => readFileSync(join(folder, name), "utf8");

describe.skipIf(!folder)("what the last release printed and stored", () => {
  const runs = folder ? JSON.parse(read("index.json")).runs : [];
  const box = sandbox(folder ? { "nodes.csv": read("nodes.csv"), "table.csv": read("table.csv") } : {});

  it.each(runs)(
    "comes out again for $model, and so do its samples",
    async ({ arguments: call, model, sampleOfSeed7, result }) => {
      const [fitted] = await Promise.all([
        box.json(call),
        box.run(["sample", join(folder, model), "--seed", "7", "--out", `${model}.out`]),
      ]);
      expect(fitted.results).toEqual([result]);
      expect(box.read(`${model}.out/samples/0001.csv`)).toBe(read(sampleOfSeed7));
    },
  );
});
