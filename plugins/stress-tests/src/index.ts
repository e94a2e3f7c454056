import { definePlugin } from "@regrain/core";
import { clearing } from "./clearing.js";
import { debtrank } from "./debtrank.js";
import { esri } from "./esri/analysis.js";
import { leontief } from "./leontief.js";

export default definePlugin({
  name: "@regrain/stress-tests",
  version: "0.1.0",
  coreApi: 2,
  description: "What the failure of a bank or a firm costs the rest",
  analyses: [debtrank, clearing, esri, leontief],
});
