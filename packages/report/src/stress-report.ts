import { rankingFigure } from "./figures/stress-ranking.js";
import { spreadFigure } from "./figures/stress-spread.js";
import { renderPage, type Section } from "./page/page.js";
import { describeStress, rankingTable } from "./tables/stress.js";
import { flowsSentence } from "./tables/stress-words.js";
import type { Report, StressReportInput } from "./types.js";

const TABLE_ROWS = 100;

/** The report of `stress`, with one section for each analysis. */
export function stressReport({ run, provenance }: StressReportInput): Report {
  const sections = run.results.map((result, at): Section => {
    const suffix = run.results.length > 1 ? `-${at + 1}` : "";
    return {
      title: result.analysis,
      blocks: [
        `${run.shock ? "The total loss" : "Each node's value"} is the ${result.measure}. ${flowsSentence(result)}`,
        rankingFigure(run, result, `ranking${suffix}`),
        spreadFigure(run, result, `distribution${suffix}`),
        { tables: [rankingTable(run, result, TABLE_ROWS)], fold: "The ranking as a table" },
      ],
    };
  });
  return renderPage({ title: "Regrain stress test", opening: describeStress(run), sections, provenance });
}
