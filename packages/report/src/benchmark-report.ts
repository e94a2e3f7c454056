import { renderPage } from "./page/page.js";
import { benchmarkTables, describeBenchmark } from "./tables/index.js";
import type { BenchmarkReportInput, Report } from "./types.js";

export function benchmarkReport({ run, provenance }: BenchmarkReportInput): Report {
  const sections = [{ title: "Tables", blocks: [{ tables: benchmarkTables(run) }] }];
  return renderPage({ title: "Regrain benchmark", opening: describeBenchmark(run), sections, provenance });
}
