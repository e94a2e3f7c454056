// For the command, and outside the promise that programs keep working.
export { benchmarkJob, type Study } from "./benchmark/job.js";
export { type CoarsenRequest, coarsenJob } from "./coarsen/job.js";
export { type ConfiguredStudy, loadConfig } from "./config/load.js";
export { configSchema } from "./config/schema.js";
export type { Format } from "./formats.js";
export { type Job, type Listener, runJob, type Summarised, toJson } from "./job.js";
export { type QueryRequest, queryJob } from "./query/job.js";
export { type ReconstructRequest, reconstructJob } from "./reconstruct/job.js";
export { sampleJob } from "./sample/job.js";
export { type StressRequest, stressJob } from "./stress/job.js";
export { TASKS } from "./tasks.js";
