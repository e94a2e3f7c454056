import type { AnalysisComparison, AnalysisScore } from "@regrain/core";
import { NONE, score, signed } from "../format.js";
import { briefly, type Label, type Table, tabulate } from "./table.js";

const NOTE =
  "Rank is the rank correlation with the true network's answer, and Top ten the share of its top ten that is found. " +
  "Beside each stands what ranking by size alone achieves, with whichever of the inflow, the outflow and their sum " +
  "correlates best. Total is the error of the sum over all nodes, and In band the share of the nodes whose true value " +
  "lies in their 90% band.";

const share = (value: number): string => `${Math.round(100 * value)}%`;

const VALUES: readonly Label<AnalysisScore>[] = [
  { header: "Rank", text: (row) => score(row.rankCorrelation, 3) },
  { header: "Rank (size)", text: (row) => score(row.bySize.rankCorrelation, 3) },
  { header: "Top ten", text: (row) => share(row.topTenOverlap) },
  { header: "Top ten (size)", text: (row) => share(row.bySize.topTenOverlap) },
  { header: "Total", text: ({ totalError }) => (totalError === null ? NONE : `${signed(100 * totalError)}%`) },
  { header: "In band", text: (row) => share(row.coverage) },
];

/** One table for each analysis, for a terminal or a page. */
export function analysisScoreTables({ scores }: AnalysisComparison): Table[] {
  const headers = { split: "Split", aggregation: "Aggregation", target: "Target", model: "Model" } as const;
  const labels = (Object.keys(headers) as (keyof typeof headers)[])
    .filter((key) => key === "model" || scores.some((row) => row[key] !== scores[0][key]))
    .map((key): Label<AnalysisScore> => ({ header: headers[key], text: (row) => row[key] ?? "nodes" }));
  const analyses = [...new Set(scores.map(({ analysis }) => analysis))];
  return analyses.flatMap((analysis) => {
    const heading = {
      title: `${analysis} against the true network`,
      note: analysis === analyses.at(-1) ? NOTE : undefined,
    };
    return briefly(
      tabulate(
        heading,
        scores.filter((row) => row.analysis === analysis),
        labels,
        VALUES,
      ),
    );
  });
}
