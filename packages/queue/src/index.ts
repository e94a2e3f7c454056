export { type QueueExecutor, queueExecutor } from "./coordinator/executor.js";
export type { QueueOptions } from "./coordinator/options.js";
export type { RedisAccess } from "./wire/address.js";
export type { WorkerOptions } from "./worker/options.js";
export { type QueueWorker, startWorker } from "./worker/worker.js";
