import { renderPage } from "./page/page.js";
import { describeReconstruction, reconstructionTables } from "./tables/index.js";
import type { ReconstructionReportInput, Report } from "./types.js";

export function reconstructionReport({ runs, provenance }: ReconstructionReportInput): Report {
  const results = runs.map(({ result }) => result);
  const sections = [{ title: "Tables", blocks: [{ tables: reconstructionTables(results) }] }];
  return renderPage({
    title: "Regrain reconstruction",
    opening: describeReconstruction(results),
    sections,
    provenance,
  });
}
