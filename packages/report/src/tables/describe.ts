import { type Benchmark, type BenchmarkResult, MISMATCH_LIMIT, type ReconstructResult } from "@regrain/core";
import { count, expected, isNumber, listed, percent, plural, score, span } from "../format.js";
import { distinct, groupsOf, meanOf } from "../lists.js";
import { keyText, valuesOf } from "./keys.js";
import { describeGiven } from "./trust.js";

/** The scores that name a best model: one for links, one for probabilities, one for weights. */
const DECIDING = ["F1", "Brier", "Jaccard_w"];

/** A few plain sentences on what was given and what was found. */
export function describeBenchmark(run: Benchmark): string[] {
  const { results, failures } = run.summary;
  if (results.length === 0) return ["No cell could be fitted."];
  const failed = `No fit was possible in ${count(failures.length)} of ${plural(results.length + failures.length, "cell")}.`;
  return [
    hidden(run),
    ...linkCounts(results),
    ...leaders(run),
    mismatch(results.map(({ gravityMismatch }) => gravityMismatch)),
    ...(failures.length > 0 ? [failed] : []),
  ];
}

/** A few plain sentences on what was given and what was found. */
export function describeReconstruction(results: readonly ReconstructResult[]): string[] {
  if (results.length === 0) return [];
  const [first] = results;
  const all = (pick: (result: ReconstructResult) => number | null): number[] => results.map(pick).filter(isNumber);
  const networks = results.length > 1 ? `${count(results.length)} networks` : "a network";
  const groups = all(({ coarseNodes }) => coarseNodes);
  const size = `${counted(
    all(({ nodes }) => nodes),
    "node",
  )}${groups.length > 0 ? ` in ${counted(groups, "group")}` : ""}`;
  const links = counted(
    all(({ expectedLinks }) => Math.round(expectedLinks)),
    "link",
  );
  const mismatches = all(({ gravityMismatch }) => gravityMismatch);
  const interval = first.interval ? `, with a 95% interval of ${span(first.interval.expectedLinks, expected)}` : "";
  return [
    `The model ${first.model} reconstructed ${networks} of ${size} from ${describeGiven(first)}.`,
    `It expects ${links}${results.length > 1 ? ", depending on the split" : interval}.`,
    ...(results.some((result) => result.interval)
      ? [
          `${results.length > 1 ? "A split's 95%" : "The"} interval reflects only the randomness of the coarse link count: it does not cover a wrong model.`,
        ]
      : []),
    mismatches.length > 0 ? mismatch(mismatches) : "Without the coarse flows, the gravity mismatch cannot be checked.",
  ];
}

function counted(values: readonly number[], noun: string): string {
  return `${span(values, count)} ${noun}${values.every((value) => value === 1) ? "" : "s"}`;
}

function mismatch(values: readonly number[]): string {
  const stated = `The gravity mismatch is ${span(values, (value) => score(value, 2))}`;
  const high = values.filter((value) => value > MISMATCH_LIMIT).length;
  if (high === values.length) return `${stated}, above the limit of ${MISMATCH_LIMIT}.`;
  return `${stated}, ${high > 0 ? "in part above" : "within"} the limit of ${MISMATCH_LIMIT}; a low mismatch is no guarantee.`;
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
  return `${networks} of ${main.size} ${splits > 1 ? "were" : "was"} hidden behind ${groups} (${how}) and reconstructed${where}.`;
}

function linkCounts(results: readonly BenchmarkResult[]): string[] {
  const informed = distinct(
    results.filter(({ given }) => given.includes("links")),
    ({ model }) => model,
  );
  const blind = groupsOf(
    results.filter(({ given }) => !given.includes("links")),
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
