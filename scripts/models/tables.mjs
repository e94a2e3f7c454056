// The generated parts of docs/models.md.
import { markdownTable, median, percent } from "../lib/format.mjs";

/** @typedef {import("./measure.mjs").Row} Row */

/** Each is compared on the networks that all of its models can fit, so that the medians are of the same networks. */
const HEATS = {
  "Every network": ["balanced", "wmsm", "wmsm-dispersed", "ras", "min-density"],
  "With empty cells in the table": ["balanced", "wmsm", "wmsm:diagonal=exact", "wmsm-links", "wmsm-flows"],
  "With coordinates": ["balanced", "balanced:distance=none", "gravity", "radiation"],
  "Told the link count": ["balanced:calibrate=fine", "wmsm-flows:calibrate=fine", "stripe", "cremb"],
};
const TOLD = { coarseFlows: "table", coarseLinks: "coarse count", places: "places", links: "count" };
/** A rival must be better by this share to count as better. */
const MARGIN = 0.02;
const LOSSES_NAMED = 2;

/** @type {(row: Row) => number} */
const factor = ({ linkRatio }) => Math.max(linkRatio, 1 / linkRatio);
/** @type {(value: number) => string} */
const times = (value) => `×${value.toFixed(value < 10 ? 2 : 1)}`;
/** @type {(value: number) => string} */
const fixed = (value) => value.toFixed(3);

/** @type {{ name: string, of: (row: Row) => number, sign: 1 | -1, format: (value: number) => string }[]} */
const SCORES = [
  { name: "Link count", of: factor, sign: -1, format: times },
  { name: "F1", of: (row) => row.F1, sign: 1, format: fixed },
  { name: "Brier", of: (row) => row.Brier, sign: -1, format: (value) => value.toFixed(4) },
  { name: "Jaccard_w", of: (row) => row.Jaccard_w, sign: 1, format: fixed },
  { name: "Totals", of: (row) => row.ARE_s, sign: -1, format: (value) => `${(100 * value).toFixed(1)}%` },
];

/** @type {(rows: readonly Row[], model: string) => Row[]} */
const fitsOf = (rows, model) => rows.filter((row) => row.model === model && !row.failure);
/** @type {(row: Row) => boolean} */
const isToldCount = ({ told }) => told.split(" ").includes("links");

/** @param {readonly Row[]} rows */
function toldIn(rows) {
  const needs = new Set(rows.flatMap(({ told }) => told.split(" ")));
  if (needs.has("coarseFlows")) needs.delete("coarseLinks");
  const words = Object.entries(TOLD).flatMap(([need, word]) => (needs.has(need) ? word : []));
  return words.join(", ") || "totals only";
}

/** @param {readonly Row[]} corpus */
export function medianTable(corpus) {
  const rows = Object.entries(HEATS).flatMap(([title, models]) => {
    const fits = models.map((model) => fitsOf(corpus, model));
    const entrants = fits.map((own) =>
      own.filter(({ network }) => fits.every((other) => other.some((row) => row.network === network))),
    );
    const columns = SCORES.map(({ of, sign, format }) => {
      const medians = entrants.map((own) => median(own.map(of)));
      const best = format(sign * Math.max(...medians.map((value) => sign * value)));
      const texts = medians.map(format);
      return texts.map((text) => (text === best && texts.some((other) => other !== best) ? `**${text}**` : text));
    });
    return entrants.map((own, at) => {
      const [count, ...others] = columns.map((column) => column[at]);
      const counts = isToldCount(own[0]) ? ["told", ""] : [count, times(Math.max(...own.map(factor)))];
      return [at === 0 ? `**${title}** (${own.length})` : "", `\`${models[at]}\``, toldIn(own), ...counts, ...others];
    });
  });
  const [count, ...others] = SCORES.map(({ name }) => name);
  return markdownTable(["Networks", "Model", "Told", count, "At worst", ...others], rows, 3);
}

/**
 * Where some other model, told no more, does better than `balanced`.
 * @param {readonly Row[]} corpus
 */
export function lossTable(corpus) {
  const rivals = corpus.filter((row) => !row.failure && !row.model.startsWith("balanced"));
  const rows = ["balanced", "balanced:calibrate=fine"].flatMap((model) => {
    const own = fitsOf(corpus, model);
    const told = isToldCount(own[0]);
    return SCORES.slice(told ? 1 : 0, -1).map(({ name, of, sign, format }, at) => {
      const losses = own
        .map((row) => {
          const [rival] = rivals
            .filter((other) => other.network === row.network && (told || !isToldCount(other)))
            .sort((a, b) => sign * (of(b) - of(a)));
          return { row, rival, gap: (sign * (of(rival) - of(row))) / of(row) };
        })
        .filter(({ gap }) => gap > MARGIN)
        .sort((a, b) => b.gap - a.gap);
      const widest = losses
        .slice(0, LOSSES_NAMED)
        .map(({ row, rival }) => `${row.network}: ${format(of(row))}, and \`${rival.model}\` ${format(of(rival))}`);
      const setting = told ? "Told the link count" : "Not told it";
      return [at === 0 ? `**${setting}**` : "", name, `${losses.length} of ${own.length}`, widest.join("<br>")];
    });
  });
  return markdownTable(["", "Score", "Beaten on", "Widest gaps, relative to the score"], rows, 4);
}

/**
 * @param {readonly Row[]} corpus
 * @param {readonly Row[]} cases
 */
export function paperStatement(corpus, cases) {
  /** @type {(row: Row) => boolean} */
  const isTrade = ({ network }) => /^(gleditsch|oec)-/.test(network);
  const trade = fitsOf(cases, "wmsm").filter(isTrade);
  const all = fitsOf(corpus, "wmsm");
  const others = all.filter((row) => !isTrade(row));
  const worst = Math.max(...trade.map(({ linkRatio }) => Math.abs(linkRatio - 1)));
  const typical = Math.exp(others.reduce((sum, row) => sum + Math.log(factor(row)), 0) / others.length);
  const held = all.filter(({ noiseLow, noiseHigh }) => noiseLow <= 1 && noiseHigh >= 1);
  return [
    `- **On world trade it is good.** In ${trade.length} cases its link count is off by at most ${percent(worst)}, with a median F1 of ${fixed(median(trade.map(({ F1 }) => F1)))}.`,
    `- **Elsewhere it is not to be relied on.** On the ${others.length} other networks of the corpus, its link count is off by a factor of ${median(others.map(factor)).toFixed(1)} in the median, ${typical.toFixed(1)} in the geometric mean and ${Math.max(...others.map(factor)).toFixed(1)} at worst. It is too low on ${others.filter(({ linkRatio }) => linkRatio < 1).length} of them.`,
    `- **Its 95% interval is the noise of the fit**, not the error of the count. It holds the true count on ${held.length} of ${all.length} networks.`,
  ].join("\n");
}
