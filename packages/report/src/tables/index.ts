export { benchmarkTables } from "./benchmark.js";
export { describeBenchmark, describeReconstruction } from "./describe.js";
export { reconstructionTables } from "./reconstruction.js";
export type { Table } from "./table.js";
