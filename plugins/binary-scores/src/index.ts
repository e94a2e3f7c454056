import { definePlugin } from "@regrain/core";
import { binaryScores } from "./binary-scores.js";
import { probabilityScores } from "./probability-scores.js";
import { sampleScores } from "./sample-scores.js";
import { structureScores } from "./structure-scores.js";
import { weightScores } from "./weight-scores.js";

export default definePlugin({
  name: "@regrain/binary-scores",
  version: "0.1.0",
  coreApi: 2,
  description: "Scalar scores of links, probabilities, weights and samples",
  metrics: [binaryScores, probabilityScores, weightScores, structureScores, sampleScores],
});
