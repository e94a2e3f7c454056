import type { Metric } from "@regrain/core";
import { clustering } from "./clustering.js";
import { expectedNeighbours } from "./expected-neighbours.js";
import { observedNeighbours } from "./observed-neighbours.js";

export const localProfiles: Metric = {
  name: "local-profiles",
  description: "Each node's degree, strength, neighbour averages and clustering, observed and expected",
  evaluate: ({ truth, ensemble }) => ({ profiles: { ...observedNeighbours(truth), ...expectedNeighbours(ensemble) } }),
  statistic: clustering,
};
