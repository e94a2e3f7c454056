import type { AnalysisScore, Benchmark, BenchmarkResult, Cell, CellFailure } from "@regrain/core";
import type { Column, Output, TableFormat } from "@regrain/io";

type Row = Readonly<Record<string, string | number | null>>;

const KEYS = ["split", "aggregation", "target", "model"] as const;

export async function writeBenchmarkTables(
  { summary, cells }: Benchmark,
  output: Output,
  format: TableFormat,
): Promise<void> {
  const failures = summary.failures.map(failureRow);
  await output.writeTable("scores", toColumns([...summary.results.map(scoreRow), ...failures]), format);
  if (summary.comparisons.length > 0) {
    const rows = summary.comparisons.map(({ improvements, ...comparison }) => ({
      ...comparison,
      splits: improvements.length,
    }));
    await output.writeTable("comparisons", toColumns(rows), format);
  }
  if (summary.analyses) {
    const { scores, failures: unanswered } = summary.analyses;
    await output.writeTable("analyses", toColumns([...scores.map(analysisRow), ...unanswered.map(failureRow)]), format);
  }
  if (cells.some(({ profiles }) => Object.keys(profiles).length > 0))
    await output.writeTable("profiles", profileColumns(cells), format);
}

function failureRow({ code: _code, message, ...key }: CellFailure): Row {
  return { ...key, failure: message };
}

function analysisRow({ bySize, ...score }: AnalysisScore): Row {
  const { strength, rankCorrelation, topTenOverlap } = bySize;
  return { ...score, sizeStrength: strength, sizeRankCorrelation: rankCorrelation, sizeTopTenOverlap: topTenOverlap };
}

function scoreRow({
  given,
  parameters,
  settings: _settings,
  interval,
  linkRange,
  notes: _notes,
  metrics,
  coarseMetrics,
  ...plain
}: BenchmarkResult): Row {
  const [expectedLinksLower, expectedLinksUpper] = interval?.expectedLinks ?? [null, null];
  const range = linkRange && { linkRangeLow: linkRange[0], linkRangeHigh: linkRange[1] };
  const coarse = Object.entries(coarseMetrics ?? {}).map(([name, value]) => [`coarse_${name}`, value]);
  // A plugin's name for a parameter or a score may be one that is taken.
  const apart = (prefix: string, values: Row, taken: object): Row =>
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name in taken ? `${prefix}_${name}` : name, value]),
    );
  const row = { ...plain, expectedLinksLower, expectedLinksUpper, given: given.join(" "), ...range };
  const scores = apart("score", metrics, row);
  return { ...row, ...apart("parameter", parameters, { ...row, ...scores }), ...scores, ...Object.fromEntries(coarse) };
}

function toColumns(rows: readonly Row[]): Record<string, Column> {
  const names = new Set(rows.flatMap(Object.keys));
  return Object.fromEntries([...names].map((name) => [name, rows.map((row) => row[name] ?? null)]));
}

function profileColumns(cells: readonly Cell[]): Record<string, Column> {
  // Observed columns, then expected ones, then standard errors.
  const rank = (name: string): number => Number(name.startsWith("expected_")) + Number(name.endsWith("_se"));
  const names = [...new Set(cells.flatMap(({ profiles }) => Object.keys(profiles)))].sort((a, b) => rank(a) - rank(b));
  const ids = cells.flatMap(({ truth }) => truth.ids);
  const stacked = (name: string): Float64Array => {
    const column = new Float64Array(ids.length).fill(Number.NaN);
    let row = 0;
    for (const { profiles, truth } of cells) {
      if (profiles[name]) column.set(profiles[name], row);
      row += truth.size;
    }
    return column;
  };
  return Object.fromEntries([
    ...KEYS.map((key) => [key, cells.flatMap(({ result, truth }) => truth.ids.map(() => result[key]))]),
    ["id", ids],
    ...names.map((name) => [name, stacked(name)]),
  ]);
}
