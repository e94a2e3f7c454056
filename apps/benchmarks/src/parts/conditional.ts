import { type Knowledge, type Layer, randomStream, unwrap } from "@regrain/core";
import { fit } from "../host.js";
import { loadLayer } from "../inputs.js";
import { type Part, type Trial, time, timeInTurns } from "../measurement.js";

const GROUPS = 100;
const MODELS = ["wmsm", "wmsm-links", "wmsm-flows", "wmsm-flows:calibrate=fine", "wmsm-dispersed"];

/** All that is known of a network drawn from the model. Group sizes vary widely, so that some pairs stay unlinked. */
export function coarseKnowledge(layer: Layer, links: number): Knowledge {
  const random = randomStream("groups");
  const groupOf = new Int32Array(layer.size).map((_, node) =>
    node < GROUPS ? node : Math.floor(GROUPS * random() ** (1 / 2.5)),
  );
  const partition = { groups: GROUPS, groupOf };
  const table = new Float64Array(GROUPS * GROUPS);
  unwrap(fit(layer, { links }).sampler())(random, (source, target, weight) => {
    table[Math.min(groupOf[source], groupOf[target]) * GROUPS + Math.max(groupOf[source], groupOf[target])] += weight;
  });
  const cells = Int32Array.from(table.keys()).filter((cell) => table[cell] > 0);
  const coarseFlows = {
    source: cells.map((cell) => cell / GROUPS),
    target: cells.map((cell) => cell % GROUPS),
    weight: table.filter((flow) => flow > 0),
  };
  return { partition, coarseFlows, coarseLinks: coarseFlows.weight.length, links };
}

/** Each model from the coarse table up to its expected link count, its degrees, and one sample. */
export const conditional: Part = async ({ input, size }, note) => {
  const { layer, links } = await loadLayer(input, size);
  const known = coarseKnowledge(layer, links);
  const fits = await timeInTurns(
    MODELS.map(
      (tool): Trial =>
        () =>
        (): unknown =>
          fit(layer, known, tool),
    ),
    5,
  );
  for (const [at, tool] of MODELS.entries()) {
    note("grouped fit", { tool, seconds: fits[at] });
    note("grouped degrees", {
      tool,
      seconds: await time(
        ({ ensemble }) => ensemble.expectedDegrees(),
        () => fit(layer, known, tool),
      ),
    });
    const draw = unwrap(fit(layer, known, tool).sampler());
    note("grouped sample", { tool, seconds: await time(() => draw(randomStream(1), () => {})) });
  }
};
