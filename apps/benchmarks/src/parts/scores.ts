import { buildNetwork, type Network, randomStream, unwrap } from "@regrain/core";
import { fit, registry } from "../host.js";
import { drawLinks, loadLayer, nodeIds, TRADE, tradeEdges } from "../inputs.js";
import { type Part, time } from "../measurement.js";

/** All scalar scores against a network drawn from the model, or against the real one. */
export const scores: Part = async ({ input, size }, note) => {
  const truth = await truthOf(input, size);
  const metrics = registry.list("metric").filter(({ contribution }) => contribution.scores);
  const seconds = await time(
    ({ ensemble }) =>
      metrics.map(({ contribution }) =>
        contribution.evaluate({ truth, ensemble, random: randomStream(1), warn: () => {} }, {}),
      ),
    () => fit(truth, { links: truth.weight.length }),
  );
  note("scores", { seconds });
};

export const topPairs: Part = async ({ input, size }, note) => {
  const { layer, links } = await loadLayer(input, size);
  note("top pairs", {
    seconds: await time(
      ({ ensemble }) => ensemble.topPairs(links),
      () => fit(layer, { links }),
    ),
  });
};

async function truthOf(input: string, size: number): Promise<Network> {
  if (input === TRADE) return buildNetwork(await tradeEdges());
  const { layer, links } = await loadLayer(input, size);
  return buildNetwork({ ids: nodeIds(size), ...drawLinks(unwrap(fit(layer, { links }).sampler()), links) });
}
