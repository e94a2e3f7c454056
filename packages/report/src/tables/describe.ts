import { type Benchmark, type BenchmarkResult, NO_AGGREGATION } from "@regrain/core";
import { count, counted, listed, percent, plural, score } from "../format.js";
import { distinct, groupsOf, meanOf } from "../lists.js";
import { keyText, valuesOf } from "./keys.js";
import { describeHeld } from "./link-count.js";
import { isPrediction } from "./told.js";
import { describeMismatch, heedsMismatch } from "./trust.js";

/** The scores that name a best model: one for links, one for probabilities, one for weights. */
const DECIDING = ["F1", "Brier", "Jaccard_w"];

/** A few plain sentences on what was given and what was found. */
export function describeBenchmark(run: Benchmark): string[] {
  const { results, failures } = run.summary;
  if (results.length === 0) return ["No cell could be fitted."];
  const failed = `No fit was possible in ${count(failures.length)} of ${plural(results.length + failures.length, "cell")}.`;
  const mismatches = results
    .filter((result) => result.aggregation !== NO_AGGREGATION && heedsMismatch(result) && !isPrediction(result))
    .map(({ gravityMismatch }) => gravityMismatch);
  return [
    hidden(run),
    ...linkCounts(results),
    ...leaders(run),
    ...(mismatches.length > 0 ? [describeMismatch(mismatches)] : []),
    ...(failures.length > 0 ? [failed] : []),
  ];
}

function hidden(run: Benchmark): string {
  const { results } = run.summary;
  const splits = valuesOf(run, "split").length;
  const kind = run.cells[0]?.truth.directed ? "directed" : "undirected";
  const networks =
    splits > 1 ? `${count(splits)} ${kind} networks` : `${kind === "directed" ? "A" : "An"} ${kind} network`;
  const sizes = groupsOf(results, ({ target }) => target).map((cells) => {
    const nodes = counted(
      cells.map((cell) => cell.nodes),
      "node",
    );
    const links = counted(
      cells.map((cell) => cell.links),
      "link",
    );
    return { target: cells[0].target, size: `${nodes} and ${links}` };
  });
  const main = sizes.find(({ target }) => target === null) ?? sizes[0];
  const targets = sizes.map((layer) => keyText(layer, "target"));
  const where = sizes.length > 1 || main.target !== null ? ` at the level of ${listed(targets)}` : "";
  const groups = counted(
    results.map(({ coarseNodes }) => coarseNodes),
    "group",
  );
  const aggregations = valuesOf(run, "aggregation");
  const how = aggregations.length > 3 ? plural(aggregations.length, "aggregation") : listed(aggregations);
  const screen = aggregations.includes(NO_AGGREGATION) ? "the nodes' totals" : `${groups} (${how})`;
  return `${networks} of ${main.size} ${splits > 1 ? "were" : "was"} hidden behind ${screen} and reconstructed${where}.`;
}

function linkCounts(results: readonly BenchmarkResult[]): string[] {
  const informed = distinct(
    results.filter(({ given }) => given.includes("links")),
    ({ model }) => model,
  );
  const blind = groupsOf(
    // Nobody knows what another program's predictions were told.
    results.filter((result) => !result.given.includes("links") && !isPrediction(result)),
    ({ model }) => model,
  );
  const errorOf = ({ expectedLinks, links }: BenchmarkResult): number => expectedLinks / links - 1;
  const findings = blind.map((cells, at) => {
    const size = percent(meanOf(cells, (cell) => Math.abs(errorOf(cell))) ?? 0);
    const [{ model, expectedLinks }] = cells;
    if (blind.some(({ length }) => length > 1))
      return at === 0 ? `${model} misses it on average by ${size}` : `${model} by ${size}`;
    return `${model} expects ${plural(Math.round(expectedLinks), "link")} (${size} too ${errorOf(cells[0]) < 0 ? "few" : "many"})`;
  });
  return [
    ...(findings.length > 0 ? [`Without seeing the fine link count, ${listed(findings)}.`] : []),
    ...blind.flatMap(describeHeld),
    ...(informed.length > 0 ? [`The true link count was given to ${listed(informed)}.`] : []),
  ];
}

/** Names the best model on a few scores, over the settings in which every model could be fitted. */
function leaders(run: Benchmark): string[] {
  const models = valuesOf(run, "model").length;
  const settings = groupsOf(run.summary.results, ({ split, aggregation, target }) => [split, aggregation, target]);
  const shared = settings.filter(({ length }) => length === models);
  if (models < 2 || shared.length === 0) return [];
  const byModel = groupsOf(shared.flat(), ({ model }) => model);
  const best = DECIDING.filter((name) => run.scores[name]?.better).flatMap((name) => {
    const sign = run.scores[name].better === "higher" ? 1 : -1;
    const means = byModel
      .map((cells) => ({ model: cells[0].model, value: meanOf(cells, ({ metrics }) => metrics[name]) }))
      .filter((entry): entry is { model: string; value: number } => entry.value !== null)
      .sort((a, b) => sign * (b.value - a.value));
    // A lead that does not show in the digits printed is none.
    const [first, second] = means.map(({ value }) => score(value, 3));
    return second === undefined || first === second ? [] : [{ model: means[0].model, lead: `${name} (${first})` }];
  });
  const claims = groupsOf(best, ({ model }) => model).map(
    (own, at) => `${own[0].model} ${at === 0 ? "does best " : ""}on ${listed(own.map(({ lead }) => lead))}`,
  );
  return claims.length > 0 ? [`${shared.length > 1 ? "On average" : "Of these models"}, ${claims.join("; ")}.`] : [];
}
