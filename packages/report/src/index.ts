export { benchmarkReport } from "./benchmark-report.js";
export { reconstructionReport } from "./reconstruction-report.js";
export { stressReport } from "./stress-report.js";
export type {
  BenchmarkReportInput,
  Provenance,
  ReconstructionReportInput,
  Report,
  StressReportInput,
} from "./types.js";
