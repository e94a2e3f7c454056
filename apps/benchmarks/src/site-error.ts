import { distanceBetween, type Ensemble, type SavedModel } from "@regrain/core";
import { privateModule } from "./private-module.js";

/**
 * `balanced` measures distance between sites. This is the share of some nodes' flow that would go to other partners if
 * each pair had its own distance, in the mean over those nodes. Undefined if the model does not use distance.
 */
export async function misplacedBySites(
  { fit, given: { places } }: SavedModel,
  ensemble: Ensemble,
  nodes: readonly number[],
): Promise<number | undefined> {
  if (!places || !fit.arrays?.site) return undefined;
  const { sitesOf } = await import(privateModule("balanced", "distance/sites.js"));
  const { decay, offsetKm } = fit.parameters;
  const { siteOf, count, kernel } = sitesOf(places, new Int32Array(fit.arrays.site));
  const [bySite, km] = [kernel(decay), distanceBetween(places)];
  const [stated, exact] = [0, 1].map(() => new Float64Array(ensemble.layer.size));
  let misplaced = 0;
  for (const node of nodes) {
    let [statedSum, exactSum] = [0, 0];
    for (let other = 0; other < stated.length; other++) {
      const flow = ensemble.expectedWeight(node, other);
      const change = flow && (1 + km(node, other) / offsetKm) ** -decay / bySite[siteOf[node] * count + siteOf[other]];
      statedSum += stated[other] = flow;
      exactSum += exact[other] = flow * change;
    }
    for (let other = 0; other < stated.length; other++) {
      misplaced += Math.abs(stated[other] / statedSum - exact[other] / exactSum) / 2;
    }
  }
  return misplaced / nodes.length;
}
