import type { Task } from "../execution/executor.js";
import { queryTask } from "../query/query-task.js";
import { stressTask } from "./stress-task.js";

/** What a worker must know in order to serve `stress`, `query` and `compareAnalyses`. */
export const analysisTasks: readonly Task[] = [stressTask, queryTask];
