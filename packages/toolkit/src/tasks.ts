import { analysisTasks, benchmarkTasks, type Task } from "@regrain/core";
import { sampleTask } from "@regrain/io";

/** All that the jobs send to a worker. */
export const TASKS: readonly Task[] = [...benchmarkTasks, ...analysisTasks, sampleTask];
