export { describeError, type ErrorRecord, reviveError } from "./errors.js";
export { type ThreadExecutor, type ThreadOptions, threadExecutor } from "./executor.js";
export type { Host, HostModule } from "./host.js";
export { type LoadedTask, type ThreadPool, threadPool } from "./pool.js";
