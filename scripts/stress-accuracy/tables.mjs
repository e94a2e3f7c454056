// The generated parts of docs/stress-accuracy.md.
import { markdownTable, median, percent, signedPercent } from "../lib/format.mjs";
import { ANALYSES, MODELS } from "./measure.mjs";

/** @typedef {import("./measure.mjs").Row} Row */

const TARGET = 0.8;
/** A rank correlation must be higher by this much to count as higher. */
const MARGIN = 0.01;

/** @type {(rows: readonly Row[], analysis: string, model: string) => Row[]} */
const pick = (rows, analysis, model) => rows.filter((row) => row.analysis === analysis && row.model === model);
/** @type {(rows: readonly Row[], figure: import("./measure.mjs").Figure) => number} */
const middle = (rows, figure) => median(rows.map((row) => Math.abs(row[figure])));
/** @type {(value: number) => string} */
const fixed = (value) => value.toFixed(3).replace("-", "−");
/** @type {(rows: readonly Row[], figure: "rank" | "rankBySize") => string} */
const rankOf = (rows, figure) => fixed(median(rows.map((row) => row[figure])));

/** @param {readonly Row[]} rows */
export function findings(rows) {
  const lines = ANALYSES.map((analysis) => {
    const own = pick(rows, analysis, "balanced");
    /** @type {(rival: (row: Row) => number) => string} */
    const record = (rival) => {
      const gaps = own.map((row) => row.rank - rival(row));
      const [better, worse] = [1, -1].map((sign) => gaps.filter((gap) => sign * gap > MARGIN).length);
      return `${better} / ${own.length - better - worse} / ${worse}`;
    };
    const ras = pick(rows, analysis, "ras");
    const coverage = middle(own, "coverage");
    return [
      `\`${analysis}\``,
      record((row) => row.rankBySize),
      record((row) => ras.find(({ network }) => network === row.network)?.rank ?? Number.NaN),
      `${(100 * coverage).toFixed(1)}%`,
      coverage >= TARGET ? "met" : "**missed**",
    ];
  });
  return markdownTable(["Analysis", "Against size", "Against `ras`", "In band", `Target of ${percent(TARGET)}`], lines);
}

/** @param {readonly Row[]} rows */
export function medianTable(rows) {
  const lines = ANALYSES.flatMap((analysis) => {
    const all = pick(rows, analysis, "balanced");
    const models = MODELS.map((model) => {
      const own = pick(rows, analysis, model);
      const name = `\`${model}\`${own.length < all.length ? ` (${own.length})` : ""}`;
      const shares = /** @type {const} */ (["topTen", "totalError", "coverage"]).map((key) =>
        percent(middle(own, key)),
      );
      return ["", name, rankOf(own, "rank"), ...(model === "ras" ? shares.with(2, "no band") : shares)];
    });
    const bySize = ["size alone", rankOf(all, "rankBySize"), percent(middle(all, "topTenBySize")), "", ""];
    return [[`**\`${analysis}\`** (${all.length})`, ...bySize], ...models];
  });
  return markdownTable(["Analysis", "Ranked by", "Rank", "Top ten", "Total", "In band"], lines, 2);
}

/** @param {readonly Row[]} rows */
export function networkTable(rows) {
  const lines = ANALYSES.flatMap((analysis) =>
    pick(rows, analysis, "balanced")
      .sort((a, b) => (a.network < b.network ? -1 : 1))
      .map((row, at) => [
        at === 0 ? `**\`${analysis}\`**` : "",
        row.network,
        ...[row.rank, row.rankBySize].map(fixed),
        ...[row.topTen, row.topTenBySize].map(percent),
        signedPercent(row.totalError),
        percent(row.coverage),
      ]),
  );
  return markdownTable(["Analysis", "Network", "Rank", "by size", "Top ten", "by size", "Total", "In band"], lines, 2);
}
