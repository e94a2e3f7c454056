import type { Stress, StressResult, TotalLoss } from "@regrain/core";
import type { Output, TableFormat } from "@regrain/io";

const LEADERS = 10;

/** One row for each analysis and node, and under a shock one for each analysis and sample. */
export async function writeStress(
  { results, nodes, shock }: Stress,
  output: Output,
  format: TableFormat,
): Promise<void> {
  const texts = (of: readonly string[]): string[] => results.flatMap(() => of);
  const numbers = (key: "mean" | "lower" | "upper" | "topTen"): Float64Array => {
    const column = new Float64Array(results.length * nodes.ids.length);
    for (const [at, result] of results.entries()) column.set(result[key], at * nodes.ids.length);
    return column;
  };
  const columns = {
    analysis: results.flatMap(({ analysis }) => nodes.ids.map(() => analysis)),
    id: texts(nodes.ids),
    mean: numbers("mean"),
    lower: numbers("lower"),
    upper: numbers("upper"),
    top_ten: numbers("topTen"),
    name: texts(nodes.names),
    group: texts(nodes.groups),
  };
  await output.writeTable(shock ? "losses" : "impact", columns, format);
  if (!shock) return;
  const rows = results.flatMap(({ analysis, total }) =>
    Array.from(total?.values ?? [], (value, at) => ({ analysis, sample: at + 1, value })),
  );
  const totals = {
    analysis: rows.map((row) => row.analysis),
    sample: rows.map((row) => row.sample),
    total: rows.map((row) => row.value),
  };
  await output.writeTable("totals", totals, format);
}

export interface ResultSummary extends Pick<StressResult, "analysis" | "measure" | "flows" | "reversed"> {
  readonly total: Omit<TotalLoss, "values"> | null;
  readonly top: readonly {
    id: string;
    name: string | null;
    mean: number;
    lower: number;
    upper: number;
    topTen: number;
  }[];
}

/** What summary.json holds of each analysis. */
export function summarise({ results, nodes }: Stress): ResultSummary[] {
  return results.map(({ analysis, measure, flows, reversed, total, mean, lower, upper, topTen, ranking }) => ({
    analysis,
    measure,
    flows,
    reversed,
    total: total && { mean: total.mean, lower: total.lower, upper: total.upper },
    top: [...ranking.subarray(0, LEADERS)].map((at) => ({
      id: nodes.ids[at],
      name: nodes.names[at] || null,
      mean: mean[at],
      lower: lower[at],
      upper: upper[at],
      topTen: topTen[at],
    })),
  }));
}
