export { analysisScoreTables } from "./analysis-scores.js";
export { benchmarkTables } from "./benchmark.js";
export { describeBenchmark } from "./describe.js";
export { describeReconstruction } from "./describe-reconstruction.js";
export { describeQuery, queryTables } from "./query.js";
export { reconstructionTables } from "./reconstruction.js";
export { describeStress, stressTables } from "./stress.js";
export type { Table } from "./table.js";
export { describeTotals } from "./totals.js";
