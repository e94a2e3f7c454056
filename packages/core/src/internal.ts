// For Regrain's own packages, and outside the promise that programs keep working.
export { type Choice, choice, choices, registryFor, specOf } from "./compose/choices.js";
export { checkOptions, decoded, guard, id } from "./compose/decode.js";
export { type PlainModel, plainModel } from "./compose/plain-model.js";
export type { Id } from "./compose/rows.js";
export { BENCHMARK_OPTIONS, plainBenchmark } from "./compose/run-benchmark.js";
export { RECONSTRUCTION_OPTIONS } from "./compose/run-reconstruction.js";
export {
  findTable,
  onlyTable,
  type Tables,
  type TableTaker,
  type Tabular,
  tableOf,
  takeCoarse,
  takeDistances,
  takeEdges,
  takeKnown,
  takeNodes,
  takePredictions,
} from "./compose/tables.js";
export { headersFor } from "./data/headers.js";
export { checkFits, formatBytes, memoryLeft } from "./execution/memory.js";
export { describeFit } from "./pipeline/describe-fit.js";
export { bytesPer, sampleNeed } from "./pipeline/model-memory.js";
export { restoreSavedModel } from "./pipeline/restore-model.js";
export { allWorded, worded, wordForCommand } from "./wording/wording.js";
