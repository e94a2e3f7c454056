import { aggregateNetwork, type Knowledge, type Layer, randomStream, unwrap } from "@regrain/core";
import { fit } from "../host.js";
import { drawLinks, loadLayer } from "../inputs.js";
import { type Part, time } from "../measurement.js";

const GROUPS = 100;
const MODELS = ["wmsm", "wmsm-links", "wmsm-flows", "wmsm-flows:calibrate=fine", "wmsm-dispersed"];

/** All that is known of a network drawn from the model. Group sizes vary widely, so that some pairs stay unlinked. */
export function coarseKnowledge(layer: Layer, links: number): Knowledge {
  const random = randomStream("groups");
  const groupOf = new Int32Array(layer.size).map((_, node) =>
    node < GROUPS ? node : Math.floor(GROUPS * random() ** (1 / 2.5)),
  );
  const partition = { groups: GROUPS, groupOf };
  const drawn = drawLinks(unwrap(fit(layer, { links }).sampler()), links);
  const coarseFlows = aggregateNetwork({ ...layer, ...drawn }, partition);
  return { partition, coarseFlows, coarseLinks: coarseFlows.weight.length, links };
}

/** Each model from the coarse table up to its expected link count, its degrees, and one sample. */
export const conditional: Part = async ({ input, size }, note) => {
  const { layer, links } = await loadLayer(input, size);
  const known = coarseKnowledge(layer, links);
  for (const tool of MODELS) {
    note("grouped fit", { tool, seconds: await time(() => fit(layer, known, tool)) });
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
