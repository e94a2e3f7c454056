export { benchmarkReport } from "./benchmark-report.js";
export { reconstructionReport } from "./reconstruction-report.js";
export type { BenchmarkReportInput, Provenance, ReconstructionReportInput, Report } from "./types.js";
