import { readFileSync } from "node:fs";
import { kernelEnsemble } from "@regrain/core";
import { describe, it } from "vitest";
import { localProfiles } from "../src/metric.js";
import { expectClose, network } from "./support.js";

const shared = process.env.REGRAIN_SHARED;
const read = (file) => readFileSync(`${shared}/${file}`, "utf8");
const cells = (text) => Array.from(text.matchAll(/[^\r\n]+/g), ([line]) => line.split(","));

describe.skipIf(!shared)("world trade in 2000", () => {
  it("has the reference profiles, observed and under the wMSM fitted at 800 km", () => {
    const [header, ...countries] = cells(read("reference/gleditsch_800_profiles.csv"));
    const nodeOf = new Map(countries.map(([id], node) => [id, node]));
    const flows = cells(read("data/trade/gleditsch_2000.csv")).slice(1);
    const truth = network(flows.map(([from, to, value]) => [nodeOf.get(from), nodeOf.get(to), Number(value)]));
    const fitted = JSON.parse(read("reference/benchmarks.json")).find(({ name }) => name === "gleditsch-800");
    const { delta } = fitted.models.wmsm.parameters;
    const ensemble = kernelEnsemble(truth, {
      probability: (mass) => -Math.expm1(-delta * mass),
      weight: (mass) => mass / truth.totalStrength,
    });

    const { profiles } = localProfiles.evaluate({ truth, ensemble });
    const all = { ...profiles, ...localProfiles.statistic(truth)(truth) };
    for (const name of ["k", "s", "knn", "snn", "c", "cw", "expected_k", "expected_knn", "expected_snn"]) {
      const reference = countries.map((row) => Number(row[header.indexOf(name)]));
      expectClose(all[name], reference, 1e-10);
    }
  });
});
