export { describeError, type ErrorRecord, reviveError } from "./errors.js";
export { type ThreadExecutor, type ThreadOptions, threadExecutor } from "./executor.js";
export { findTask, type Host, type HostModule, loadHost } from "./host.js";
export { type JobOptions, type LoadedTask, type ThreadPool, threadPool } from "./pool.js";
