export { isRegrainError, RegrainError } from "@regrain/core";
export { type BenchmarkOptions, benchmark } from "./api/benchmark.js";
export { type CoarsenOptions, coarsen } from "./api/coarsen.js";
export { type FittedNetwork, load, type SampleFileOptions } from "./api/fitted-network.js";
export type { QueryOptions } from "./api/query.js";
export { type ReconstructOptions, reconstruct } from "./api/reconstruct.js";
export { type StressOptions, type StressTest, stress } from "./api/stress.js";
