import { definePlugin } from "@regrain/core";
import { binaryScores } from "./binary-scores.js";
import { probabilityScores } from "./probability-scores.js";
import { weightScores } from "./weight-scores.js";

export default definePlugin({
  name: "@regrain/binary-scores",
  version: "0.1.0",
  coreApi: 1,
  description: "Scalar scores of links, probabilities and weights",
  metrics: [binaryScores, probabilityScores, weightScores],
});
